{# The income and outlays of a row of `households` under a row of `scenarios`. #}
{% macro shocked_budget() -%}
    households.income * (1 + scenarios.income_shock) as income,
    households.debt_service + {{ scaled_by('scenarios.rate_shock', 'households.floating_balance') }} as debt_service,
    households.food * (1 + scenarios.food_shock) as food,
    households.utilities * (1 + scenarios.energy_shock) as utilities,
    households.rent * (1 + scenarios.inflation_shock) as rent,
    households.other_consumption * (1 + scenarios.inflation_shock) as other_consumption
{%- endmacro %}


{# The three ratios, from the columns of shocked_budget. #}
{% macro budget_ratios() -%}
    food + utilities + rent as essentials,
    essentials + other_consumption as consumption,
    debt_service / income as dsti,
    (debt_service + essentials) / income as dsecti,
    (debt_service + consumption) / income as dstcti
{%- endmacro %}


{# The spending that makes durables household_durables_share of all consumption, where the survey omits them. #}
{% macro unsurveyed_durables() -%}
    {%- set share = var('household_durables_share') -%}
    {{ scaled_by(share ~ ' / (1 - ' ~ share ~ ')', 'food + utilities + rent + other_consumption') }}
{%- endmacro %}
