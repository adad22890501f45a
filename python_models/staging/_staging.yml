models:
  - name: landed_files
    description: One row per input file, after reading it into the landing schema.
  - name: panel_changes
    description: One row per reason why the panel has to be rebuilt, with the first month affected.
    config: {meta: {precedes_panel: true}}
  - name: scenario_files
    config: {meta: {folders: [scenarios]}}
    description: One row per value in the files of scenarios/.
