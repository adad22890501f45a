{{ fit_output(ref('fit_migration'), 'intensity_models') }}
