-- One row per stressed household and implicate, aged to the base year. Every amount grows at its target's
-- rate, so weighted totals meet the targets.
with households as (
    select
        *,
        {{ unsurveyed_durables() }} as durables
    from {{ ref('survey_households') }}
    where is_stressed_wave and unusable_reason is null
),

survey as (
    select * from {{ ref('survey_summary') }}
)

select
    households.household_id,
    households.implicate,
    households.weight,
    households.tercile,
    households.tenure,
    households.income * (1 + survey.income_ageing) as income,
    {% for name in ['mortgage_debt', 'consumer_debt', 'floating_balance'] %}
        households.{{ name }} * (1 + survey.debt_ageing) as {{ name }},
    {% endfor %}
    (households.debt_service + {{ scaled_by('survey.rate_ageing', 'households.floating_balance') }})
    * (1 + survey.debt_ageing) as debt_service,
    {% for name, price in {'food': 'food', 'utilities': 'energy', 'rent': 'inflation'}.items() %}
        households.{{ name }} * (1 + survey.real_consumption_ageing) * (1 + survey.{{ price }}_ageing) as {{ name }},
    {% endfor %}
    (households.other_consumption + households.durables)
    * (1 + survey.real_consumption_ageing) * (1 + survey.inflation_ageing) as other_consumption,
    nullif(concat_ws(
        ', ',
        {% for name in ['food', 'utilities', 'rent', 'other_consumption'] %}
            case when households.lacks_{{ name }} and households.{{ name }} is not null then '{{ name }}' end
            {{- ',' if not loop.last }}
        {% endfor %}
    ), '') as assumed_items,
    households.lacks_floating_flag and households.floating_balance is not null as is_floating_assumed
from households
cross join survey
