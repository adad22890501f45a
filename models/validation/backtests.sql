{{ fit_output(ref('fit_backtests'), 'backtests') }}
union all
{{ fit_output(ref('judge_repossessions'), 'backtests') }}
