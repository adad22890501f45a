models:
  - name: provision_losses
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: One row per live loan and weighted scenario, with its PDs and losses.
  - name: overlay_conditions
    config: *private
    description: One row per overlay in force and condition of its scope.
  - name: provision_attributes
    config: *private
    description: One row per live loan and attribute that a segment or an overlay names.
  - name: overlay_scopes
    config: *private
    description: One row per overlay in force and loan in its scope.
  - name: provision_periods
    config: *private
    description: One row per closed period and one for this build, with the month from which each opens.
  - name: provision_exits
    config: *private
    description: One row per loan that is known to have left the book, with when and how.
  - name: provisions_coverage
    config: *private
    description: The subject's rows of quality.coverage.
