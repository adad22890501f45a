{{ fit_output(ref('fit_migration'), 'default_curves') }}
