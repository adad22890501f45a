models:
  - name: landed_files
    description: One row per input file, after reading it into the landing schema.
  - name: panel_changes
    description: One row per reason why the panel has to be rebuilt, with the first month affected.
    config: {meta: {precedes_panel: true}}
  - name: scenario_files
    config: {meta: {folders: [scenarios]}}
    description: One row per value in the files of scenarios/.
  - name: model_files
    config: {meta: {folders: [model]}}
    description: One row if model/ holds an approved model, once it is known to be unaltered.
  - name: history_files
    config: {meta: {folders: [history, model]}}
    description: The archives in history/, once they are known to be unaltered, with their totals, movements and scenarios.
  - name: history_loans
    config: {meta: {folders: [history]}}
    description: One row per loan and standard in the archives from or to which movements must be worked out.
