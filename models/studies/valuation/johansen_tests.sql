-- One row per place and hypothesis.
{{ fit_output(ref('fit_valuation'), 'tests') }}
