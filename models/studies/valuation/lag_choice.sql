-- One row per place and number of lagged differences.
{{ fit_output(ref('fit_valuation'), 'lags') }}
