{# The month of backtest_cut_off_date, or else the given expression. #}
{% macro chosen_cut_off(otherwise) -%}
    {%- set day = var('backtest_cut_off_date') -%}
    {{ start_of('month', 'cast(' ~ sql_string(day) ~ ' as date)') if day else otherwise }}
{%- endmacro %}


{# One row: the last month that a PD back-test's fit may see. #}
{% macro pd_cut_off() -%}
    select
        {{ chosen_cut_off(add_months('max(month)', -var('backtest_horizon_months'))) }} as cut_off_month,
        max(month) as last_month
    from {{ ref('monthly_profile') }}
{%- endmacro %}


{#
    Each lender's two windows: `test` from the cut-off, and `development` up to it. A window starts at the lender's
    last report within the quarter before it is due to, and exists only if the lender reports to its end.
#}
{% macro backtest_windows() -%}
    {%- set horizon = var('backtest_horizon_months') -%}
    select
        periods.period,
        reports.lender_id,
        max(reports.month) as start_month,
        {{ add_months('max(reports.month)', horizon) }} as end_month
    from (
        select lender_id, month, max(month) over (partition by lender_id) as lender_last_month
        from {{ ref('monthly_profile') }}
    ) as reports
    cross join ({{ pd_cut_off() }}) as cut_off
    cross join (
        select 'test' as period, 0 as months_back union all select 'development' as period, {{ horizon }} as months_back
    ) as periods
    where {{ months_between('reports.month', 'cut_off.cut_off_month') }} - periods.months_back between 0 and 2
    group by periods.period, reports.lender_id
    having {{ add_months('max(reports.month)', horizon) }} <= max(reports.lender_last_month)
{%- endmacro %}


{#
    Whether a fit cut off at this month may use a row of core.loans. A construction loan's date and amount come from
    a peak that may be later, and a loan that already shares its property takes a share that later events can move.
#}
{% macro is_settled_by(loans, month) -%}
    (
        {{ loans }}.purpose is distinct from 'construction'
        and {{ add_months(loans ~ '.origination_quarter', 2) }} <= {{ month }}
        and not exists (
            select 1 from {{ ref('loans') }} as neighbours
            where
                neighbours.property_id = {{ loans }}.property_id
                and neighbours.country = {{ loans }}.country
                and (neighbours.lender_id != {{ loans }}.lender_id or neighbours.loan_id != {{ loans }}.loan_id)
                and neighbours.contract_month <= {{ month }}
                {%- if not var('property_ids_span_lenders') %}
                and neighbours.lender_id = {{ loans }}.lender_id
                {%- endif %}
        )
    )
{%- endmacro %}
