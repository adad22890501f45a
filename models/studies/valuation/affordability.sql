-- One row per new buyer and rate shock.
with shocks as (
    select distinct cast(unnest({{ sql_strings(var('new_buyer_rate_shocks_bp')) }}) as double) as rate_shock_bp
),

loans as (
    select
        buyers.buyer,
        shocks.rate_shock_bp,
        buyers.price * buyers.ltv_pct / 100 as amount,
        buyers.rate_pct / 100 as starting_rate,
        starting_rate + shocks.rate_shock_bp / 10000 as rate,
        buyers.term_months,
        buyers.gross_income
    from {{ ref('new_buyers') }} as buyers
    cross join shocks
)

select
    buyer,
    rate_shock_bp,
    amount,
    rate,
    {{ annuity('amount', 'rate', 'term_months') }} as instalment,
    instalment / ({{ annuity('amount', 'starting_rate', 'term_months') }}) - 1 as instalment_rise,
    12 * instalment / gross_income as dsti
from loans
