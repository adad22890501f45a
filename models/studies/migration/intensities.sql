{{ fit_output(ref('fit_migration'), 'intensities') }}
