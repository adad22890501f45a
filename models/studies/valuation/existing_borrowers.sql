-- One row per place and recent quarter: the debt service of a borrower whose rate follows the mortgage rate.
with rates as (
    select
        geo,
        quarter,
        value / 100 as rate
    from {{ ref('macro_quarters') }}
    where series = 'mortgage_rate_pct'
    qualify
        {{ months_between('quarter', 'max(quarter) over (partition by geo)') }}
        <= {{ 12 * var('existing_borrower_years') }}
),

payments as (
    select
        *,
        {{ annuity(1, 'rate', var('existing_borrower_term_months')) }} as instalment
    from rates
)

select
    geo,
    quarter,
    min(quarter) over (partition by geo) as start_quarter,
    rate,
    {{ var('existing_borrower_dsti') }} * instalment / arg_min(instalment, quarter) over (partition by geo) as dsti,
    dsti - {{ var('existing_borrower_dsti') }} as dsti_change
from payments
