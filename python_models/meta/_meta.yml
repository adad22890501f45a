models:
  - name: build_environment
    config: {schema: steps, access: protected, contract: {enforced: false}}
    description: One row per version, assumption file and fact about the data that SQL cannot see.
