{{ fit_output(ref('fit_migration'), 'hazard_ratios') }}
