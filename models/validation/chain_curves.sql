{{ fit_output(ref('fit_chains'), 'chain_curves') }}
