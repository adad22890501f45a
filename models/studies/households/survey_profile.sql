-- One row per country, wave and tenure: who was surveyed, and their debts and outlays before ageing or any shock.
{{ after('check_household_samples') }}
with households as (
    select
        coalesce(country, 'unknown') as country,
        coalesce(cast(survey_year as varchar), 'unknown') as wave,
        unnest(['all', coalesce(tenure, 'unknown')]) as tenure_group,
        implicate,
        weight,
        mortgage_debt,
        floating_mortgage_debt,
        case when mortgage_debt > 0 then (mortgage_debt + consumer_debt) / income end as debt_to_income,
        (food + utilities + rent) / income as essentials_share,
        {{ is_at_risk('dsecti', 'debt_service / income + essentials_share') }} as is_vulnerable,
        case when has_mortgage then in_mortgage_arrears end as in_arrears
    from {{ ref('survey_households') }}
    where income > 0
),

{% for name in ['debt_to_income', 'essentials_share'] %}
    ranked_{{ name }} as (
        select
            country,
            wave,
            tenure_group,
            {{ name }} as value,
            sum(weight) over (cell order by {{ name }}) / sum(weight) over cell as share_up_to
        from households
        where {{ name }} is not null
        window cell as (partition by country, wave, tenure_group)
    ),

    median_{{ name }} as (
        select
            country,
            wave,
            tenure_group,
            min(value) filter (where {{ at_least('share_up_to', 0.5) }}) as value
        from ranked_{{ name }}
        group by country, wave, tenure_group
    ),
{% endfor %}

{% set shares = {
    'floating_share': ('floating_mortgage_debt', 'mortgage_debt'),
    'vulnerable_share': ('cast(is_vulnerable as integer)', '1'),
    'arrears_if_vulnerable': ('cast(in_arrears as integer)', 'cast(is_vulnerable and in_arrears is not null as integer)'),
    'arrears_if_not_vulnerable': (
        'cast(in_arrears as integer)', 'cast(not is_vulnerable and in_arrears is not null as integer)'
    ),
} %}
totals as (
    select
        country,
        wave,
        tenure_group,
        count(*) as n_rows,
        count(distinct implicate) as n_implicates,
        {% for name, (part, base) in shares.items() %}
            {% set judged = steady_sum('if(' ~ part ~ ' is null, 0, weight * ' ~ base ~ ')') %}
            case
                when {{ is_judged('(1 - ' ~ judged ~ ' / nullif(' ~ steady_sum('weight * ' ~ base) ~ ', 0))') }}
                    then {{ steady_sum('if(' ~ base ~ ' > 0, weight * ' ~ part ~ ', 0)') }} / {{ judged }}
            end as {{ name }},
        {% endfor %}
        {{ steady_sum('weight') }} as population
    from households
    group by country, wave, tenure_group
)

select
    totals.country,
    totals.wave,
    totals.tenure_group as tenure,
    cast(round(totals.n_rows / max(totals.n_implicates) over whole_wave) as bigint) as n_households,
    totals.population,
    totals.population / max(totals.population) over whole_wave as share_of_households,
    totals.floating_share,
    debts.value as median_debt_to_income,
    essentials.value as median_essentials_share,
    totals.vulnerable_share,
    case when totals.vulnerable_share is not null then totals.arrears_if_vulnerable end as arrears_if_vulnerable,
    case when totals.vulnerable_share is not null then totals.arrears_if_not_vulnerable end
        as arrears_if_not_vulnerable
from totals
left join median_debt_to_income as debts
    on totals.country = debts.country and totals.wave = debts.wave and totals.tenure_group = debts.tenure_group
left join median_essentials_share as essentials
    on
        totals.country = essentials.country
        and totals.wave = essentials.wave
        and totals.tenure_group = essentials.tenure_group
window whole_wave as (partition by totals.country, totals.wave)
