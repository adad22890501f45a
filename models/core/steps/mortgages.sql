-- One row per mortgage, as contracted. Other products feed only the borrower variables.
{{ config(materialized='view') }}
{{ after('check_inputs') }}
with loans as (
    select
        *,
        interest_rate_pct / 100 as interest_rate
    from {{ ref('input_loans') }}
    where product = 'mortgage'
)

select
    *,
    {{ start_of('month', 'origination_date') }} as contract_month,
    case
        when instalment is not null then instalment
        when is_interest_only then original_amount * interest_rate / 12
        else {{ annuity('original_amount', 'interest_rate', 'term_months') }}
    end as scheduled_instalment
from loans
