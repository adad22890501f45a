-- One row per scenario, lender and year. The two balance sheets are columns, so no loan is counted twice.
{{ config(alias='stress_years') }}
{% set amounts = ['new_defaults', 'impairment', 'exposure', 'stage_3_exposure', 'cet1', 'bank_risk_weighted_assets'] %}
select
    {% for balance_sheet in ['static', 'run_off'] %}
        {% for amount in amounts %}
            sum({{ amount }}) filter (balance_sheet = '{{ balance_sheet }}') as {{ balance_sheet }}_{{ amount }},
        {% endfor %}
    {% endfor %}
    scenario,
    lender_id,
    year
from {{ ref('stress_paths') }}
group by scenario, lender_id, year
