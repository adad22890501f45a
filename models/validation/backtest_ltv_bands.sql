{{ fit_output(ref('fit_backtests'), 'backtest_ltv_bands') }}
union all
{{ fit_output(ref('judge_repossessions'), 'backtest_ltv_bands') }}
