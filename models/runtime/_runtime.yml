models:
  - name: release_plan
    description: >
      One row: the tables to publish, and whether this run built and tested them all.
    config: {meta: {always_runs: true}}
