{{ fit_output(ref('fit_backtests'), 'backtest_ltv_bands') }}
