-- One row per household, implicate and scenario.
select
    household_id,
    implicate,
    scenario,
    dsti,
    dsecti,
    dstcti,
    income,
    debt_service,
    excess,
    scenario_set,
    case
        when dstcti is null then 'The survey lacks ' || concat_ws(
            ', ',
            case when mortgage_debt is null then 'loans' when debt_service is null then 'is_floating' end,
            {% for name in ['food', 'utilities', 'rent', 'other_consumption'] %}
                case when {{ name }} is null then '{{ name }}' end{{ ',' if not loop.last }}
            {% endfor %}
        ) || '.'
    end as null_reason,
    case
        when is_floating_assumed and moves_rates then concat_ws(', ', 'is_floating', assumed_items)
        else assumed_items
    end as assumed_items
from {{ ref('stressed_households') }}
