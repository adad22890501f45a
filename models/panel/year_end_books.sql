-- One row per year-end and sampled loan that was on the book then, with its state. Each state is sampled apart.
with year_ends as (
    select
        year(month) as cut_off_year,
        max(month) as cut_off_month,
        max(max(month)) over () as last_month
    from {{ ref('monthly_profile') }}
    group by year(month)
),

-- Three more years than are tested, to give the earliest its benchmark.
cut_offs as (
    select * from year_ends
    where
        cut_off_year >= year(last_month) - {{ var('projection_backtest_years') + 4 }}
        and {{ add_months('cut_off_month', 12) }} <= last_month
        and {{ var('projection_backtest_years') > 0 }}
),

-- Loans of a quarterly reporter may fall due in different months of the last quarter.
last_reports as (
    select
        cut_offs.cut_off_month,
        reports.lender_id,
        reports.loan_id,
        max(reports.month) as month,
        max_by(coalesce(reports.balance, reports.previous_balance), reports.month) as balance,
        max_by(coalesce(reports.days_past_due, reports.previous_known_days_past_due), reports.month) as days_past_due
    from {{ ref('loan_observations') }} as reports
    inner join cut_offs on year(reports.month) = cut_offs.cut_off_year
    where month(reports.month) >= month(cut_offs.cut_off_month) - 2
    group by cut_offs.cut_off_month, reports.lender_id, reports.loan_id
    having count(reports.exit_reason) = 0
),

books as (
    select
        reports.cut_off_month,
        reports.lender_id,
        reports.loan_id,
        reports.month,
        reports.balance,
        {{ arrears_state('reports.days_past_due', has_arrears_status('histories')) }} as state,
        coalesce(cures.cure_month <= reports.month, false) as was_in_default,
        0 as months_in_default,
        spells.default_month
    from last_reports as reports
    inner join {{ ref('loan_histories') }} as histories
        on reports.lender_id = histories.lender_id and reports.loan_id = histories.loan_id
    left join {{ ref('workouts') }} as cures
        on reports.lender_id = cures.lender_id and reports.loan_id = cures.loan_id and cures.previous_cure_month is null
    left join {{ ref('workouts') }} as spells
        on
            reports.lender_id = spells.lender_id and reports.loan_id = spells.loan_id
            and coalesce(spells.previous_cure_month <= reports.month, true)
            and coalesce(spells.cure_month > reports.month, true)
    where
        coalesce(spells.default_month > reports.cut_off_month, true) and reports.balance > 0
        and (histories.last_month > reports.month or reports.month = reports.cut_off_month)
    union all
    select
        cut_offs.cut_off_month,
        spells.lender_id,
        spells.loan_id,
        cut_offs.cut_off_month as month,
        spells.exposure as balance,
        'default' as state,
        spells.previous_cure_month is not null as was_in_default,
        spells.months_before + {{ months_between('spells.default_month', 'cut_offs.cut_off_month') }}
            as months_in_default,
        spells.default_month
    from {{ ref('workouts') }} as spells
    inner join cut_offs on spells.default_month <= cut_offs.cut_off_month and spells.end_month > cut_offs.cut_off_month
    where
        spells.exposure > 0
        and {{ months_between('spells.default_month', 'cut_offs.cut_off_month') }} >= spells.months_unseen
),

shares as (
    select
        cut_off_month,
        state,
        least(1, cast({{ var('projection_sample_rows') }} as double) / count(*)) as share
    from books
    group by cut_off_month, state
)

select
    books.*,
    1 / shares.share as weight
from books
inner join shares on books.cut_off_month = shares.cut_off_month and books.state = shares.state
where {{ loan_draw('books') }} < shares.share * 4294967296
