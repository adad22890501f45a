{{ fit_output(ref('fit_backtests'), 'backtests') }}
