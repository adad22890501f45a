{{ fit_output(ref('fit_chains'), 'pair_fit') }}
