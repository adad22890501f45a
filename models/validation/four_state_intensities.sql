{{ fit_output(ref('fit_chains'), 'four_state_intensities') }}
