{{ fit_output(ref('fit_migration'), 'default_by_vintage') }}
