{# What Fannie Mae and Freddie Mac code alike, in the input layout. #}
{% macro agency_loan_columns() -%}
    coalesce(upper(seller), 'unknown') as lender_id,
    loan_id,
    original_amount,
    'US' as country,
    'US-' || state as region,
    ltv_pct as original_ltv_pct,
    'mortgage' as product,
    term_months,
    interest_rate_pct,
    case amortisation when 'frm' then 'fixed' when 'arm' then 'variable' end as rate_type,
    case
        when occupancy = 'i' then 'buy_to_let'
        when is_first_time_buyer then 'first_time'
        when not is_first_time_buyer or purpose != 'p' then 'other'
    end as buyer_type,
    case when purpose = 'p' then 'purchase' when purpose = 'c' then 'cash_out' when purpose is not null then 'refinance' end
        as purpose,
    case
        when units > 1 then 'multi_unit'
        when property_type in ('sf', 'pu') then 'house'
        when property_type in ('co', 'cp') then 'condominium'
        when property_type = 'mh' then 'manufactured'
        when property_type is not null then 'other'
    end as property_type,
    combined_ltv_pct > ltv_pct as has_second_lien,
    is_interest_only,
    debt_service_to_income_pct,
    'USD' as currency,
    source_file,
    source_line
{%- endmacro %}


{% macro agency_exit_reason() -%}
    case
        when zero_balance_code = '01' then 'repaid'
        when zero_balance_code in ('02', '03', '09', '15', '97', '98') then 'liquidated'
        when zero_balance_code is not null then 'sold'
    end
{%- endmacro %}


{# The property has been taken, and is not yet sold. #}
{% macro agency_is_foreclosed() -%}
    coalesce(status in ('r', 'ra'), false)
{%- endmacro %}


{# An agency's monthly rows in the input layout. A loan that is in no loan file has no lender. #}
{% macro agency_snapshots(source_name, balance='balance') -%}
    select
        {{ snapshot_columns(
            loan_id='months.loan_id',
            balance=balance,
            days_past_due='months_past_due * 30',
            overdue_amount=none,
            exit_reason=agency_exit_reason(),
            is_forborne="modification in ('y', 'p') or coalesce(assistance_plan in ('f', 'r', 't'), false)"
                ~ " or coalesce(deferral in ('y', 'p', 'c', 'd'), false)",
            is_unlikely_to_pay="status in ('r', 'ra')",
            is_foreclosed=agency_is_foreclosed(),
            is_on_watch_list=none,
            is_arrears_in_months='true',
            current_rate_pct='nullif(current_rate_pct, 0)',
            currency=none,
        ) }}
    from {{ landed(source_name ~ '_months') }} as months
    left join (
        select loan_id, lender_id, origination_date, original_amount, interest_rate_pct, term_months, is_interest_only
        from {{ ref('stg_loans') }}
        where source_name = '{{ source_name }}' and is_latest_version
    ) as loans on months.loan_id = loans.loan_id
{%- endmacro %}


{# Per loan: its credit event, and what a loss calculation needs from before the last row. #}
{% macro agency_histories(months) -%}
    select
        loan_id,
        min(month) filter (
            months_past_due * 30 >= {{ var('agency_credit_event_days') }}
            or {{ agency_is_foreclosed() }}
            or {{ agency_exit_reason() }} = 'liquidated'
        ) as default_date,
        -- A loan that fell behind and stopped short of a credit event is left to each study's own definition.
        case
            when default_date is not null then true
            when coalesce(max(months_past_due), 0) <= 0 then false
        end as is_defaulted,
        max(month) filter (zero_balance_code in ('02', '03', '09', '15')) as liquidation_month,
        arg_max(balance, month) filter (balance > 0) as last_balance,
        arg_max(current_rate_pct, month) filter (current_rate_pct > 0) as last_rate_pct
    from {{ months }}
    group by loan_id
{%- endmacro %}


{# Interest forgone from the last paid instalment, at the note rate less the servicing fee. #}
{% macro forgone_interest(until) -%}
    {{ months_between('last_paid_date', until) }}
    * (last_rate_pct - {{ var('agency_servicing_fee_pct') }}) / 1200
    * (exposure - coalesce(deferred_balance, 0))
{%- endmacro %}


{% macro total_of(columns) -%}
    ({% for column in columns %}coalesce({{ column }}, 0){{ ' + ' if not loop.last }}{% endfor %})
{%- endmacro %}
