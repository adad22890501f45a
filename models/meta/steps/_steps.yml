models:
  - name: release_plan
    config: {schema: steps, access: protected, contract: {enforced: false}}
    description: >
      One row: the tables to publish, and whether this run built and tested them all.
