-- One row per core analysis: how many of its subjects had what it needs.
with loans as (
    select
        count(*) as n_loans,
        count(original_ltv) as n_with_ltv,
        count(last_month) as n_reported,
        count(last_state) as n_with_state,
        count(default_date) as n_default_dates,
        count(collateral_value * origination_index_value) as n_indexed
    from {{ ref('loans') }}
),

histories as (
    select count(*) filter (where has_overdue_amounts) as n_with_overdue from {{ ref('loan_histories') }}
),

prices as (
    select count(*) as n_quarters from {{ ref('house_price_history') }}
),

counted as (
    select analyses.*
    from loans
    cross join histories
    cross join prices
    cross join lateral (
        values
        ('loans', loans.n_loans, loans.n_loans, {{ need_of('loans') }}),
        ('ltv_bands', loans.n_with_ltv, loans.n_loans, {{ need_of('ltv_bands') }}),
        ('loan_months', loans.n_reported, loans.n_loans, {{ need_of('loan_months') }}),
        ('states', loans.n_with_state, loans.n_reported, {{ need_of('states') }}),
        (
            'overdue_defaults', histories.n_with_overdue, loans.n_reported,
            {{ need_of('overdue_defaults') }}
        ),
        ('reported_defaults', loans.n_default_dates, loans.n_default_dates, {{ need_of('reported_defaults') }}),
        ('current_ltv', loans.n_indexed, loans.n_loans, {{ need_of('current_ltv') }}),
        ('house_price_history', prices.n_quarters, prices.n_quarters, {{ need_of('house_price_history') }})
    ) as analyses (analysis, n_served, n_wanted, need)
)

select
    analysis,
    case when n_served = 0 then 'not_run' when n_served < n_wanted then 'partial' else 'ran' end as status,
    case
        when n_served = 0 then need
        when n_served < n_wanted
            then format('Covers {:,} of {:,} loans. {}', n_served, n_wanted, replace(need, 'Needs', 'The rest need'))
    end as reason
from counted
