-- One row per policy and shocked scenario: its cost, and the shares that it takes out of risk.
with relieved as (
    select
        *,
        transfer + price_relief + interest_relief as cost,
        (debt_service - interest_relief) / (income + transfer) as new_dsti,
        new_dsti + (essentials - price_relief) / (income + transfer) as new_dsecti,
        new_dsecti + other_consumption / (income + transfer) as new_dstcti
    from {{ ref('policy_reliefs') }}
),

{% set saved = {} %}
{% for test in ['dsti', 'dsecti', 'dstcti'] %}
    {% do saved.update({
        test: 'cast(' ~ is_at_risk(test, test) ~ ' as integer) - cast(' ~ is_at_risk(test, 'new_' ~ test) ~ ' as integer)'
    }) %}
{% endfor %}
cells as (
    select
        policy,
        scenario,
        {{ by_test('test', saved.dsti, saved.dsecti, saved.dstcti) }} as saved,
        -- Capital follows the vulnerability flag, whichever test judges the policy.
        {{ saved.dsecti }} as saved_from_vulnerability,
        cost > 0 as is_helped,
        {{ steady_sum('weight * cast(mortgage_debt > 0 as integer)') }} as mortgage_borrowers,
        {% for amount in ['mortgage_debt', 'consumer_debt', 'cost'] %}
            {{ steady_sum('weight * ' ~ amount) }} as {{ amount }},
        {% endfor %}
        {{ steady_sum('weight') }} as households
    from relieved
    group by all
)

{% set shares = {
    'households_helped': ('is_helped', 'households'),
    'mortgage_debt_helped': ('is_helped', 'mortgage_debt'),
    'households_saved': ('saved', 'households'),
    'mortgage_debt_saved': ('saved', 'mortgage_debt'),
    'consumer_debt_saved': ('saved', 'consumer_debt'),
    'mortgage_borrowers_helped': ('is_helped', 'mortgage_borrowers'),
    'mortgage_borrowers_saved': ('saved', 'mortgage_borrowers'),
    'vulnerable_households_saved': ('saved_from_vulnerability', 'households'),
    'vulnerable_mortgage_debt_saved': ('saved_from_vulnerability', 'mortgage_debt'),
    'vulnerable_consumer_debt_saved': ('saved_from_vulnerability', 'consumer_debt'),
} %}
select
    policy,
    scenario,
    {% for name, (outcome, base) in shares.items() %}
        {{ steady_sum('if(' ~ outcome ~ ' is null, ' ~ base ~ ', 0)') }} / nullif({{ steady_sum(base) }}, 0)
            as {{ name }}_unknown,
        case
            when {{ is_judged(name ~ '_unknown') }}
                then
                    {{ steady_sum('cast(' ~ outcome ~ ' as integer) * ' ~ base) }}
                    / {{ steady_sum('if(' ~ outcome ~ ' is null, 0, ' ~ base ~ ')') }}
        end as {{ name }},
    {% endfor %}
    {{ steady_sum('mortgage_debt') }} as total_mortgage_debt,
    greatest(households_helped_unknown, mortgage_debt_helped_unknown) as cost_unknown,
    case when {{ is_judged('cost_unknown') }} then {{ steady_sum('cost') }} end as cost
from cells
group by policy, scenario
