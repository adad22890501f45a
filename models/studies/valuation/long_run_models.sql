-- One row per place.
{{ fit_output(ref('fit_valuation'), 'models') }}
