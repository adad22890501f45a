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
        ('loans', loans.n_loans, loans.n_loans, 'mortgages in loans/ or an agency folder'),
        ('ltv_bands', loans.n_with_ltv, loans.n_loans, 'property_value or original_ltv_pct'),
        ('loan_months', loans.n_reported, loans.n_loans, 'rows in snapshots/'),
        ('states', loans.n_with_state, loans.n_reported, 'days_past_due or months_past_due in snapshots/'),
        (
            'overdue_defaults', histories.n_with_overdue, loans.n_reported,
            'overdue_amount, or days past due and an instalment (or a rate and term)'
        ),
        ('reported_defaults', loans.n_default_dates, loans.n_default_dates, 'default_date on defaulted loans'),
        ('current_ltv', loans.n_indexed, loans.n_loans, 'a property value, and hpi_nominal at origination'),
        ('house_price_history', prices.n_quarters, prices.n_quarters, 'hpi_nominal or hpi_real in macro/')
    ) as analyses (analysis, n_served, n_wanted, need)
)

select
    analysis,
    case when n_served = 0 then 'not_run' when n_served < n_wanted then 'partial' else 'ran' end as status,
    case
        when n_served = 0 then format('Needs {}.', need)
        when n_served < n_wanted then format('Covers {:,} of {:,} loans. The rest need {}.', n_served, n_wanted, need)
    end as reason
from counted
