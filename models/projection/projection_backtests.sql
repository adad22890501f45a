-- One row per year-end, horizon, outcome and segment: what the model of that date projected, and what happened.
{{ fit_output(ref('backtest_projection'), 'backtests') }}
