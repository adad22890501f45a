{{ fit_output(ref('fit_backtests'), 'backtest_coefficients') }}
