-- One row per mortgage: whether it is still on the book at its lender's last report.
with mortgages as (
    select * from {{ ref('mortgages') }}
),

histories as (
    select
        *,
        {{ months_between('second_last_month', 'last_month') }} as last_gap_months
    from {{ ref('loan_histories') }}
),

-- The commonest interval, so that a few rows sent off the cycle do not make every other loan overdue.
intervals as (
    select
        lender_id,
        last_gap_months,
        max(last_month) as last_month,
        count(last_gap_months) as n_loans
    from histories
    group by lender_id, last_gap_months
),

lenders as (
    select
        lender_id,
        max(last_month) as last_month,
        coalesce(arg_max(last_gap_months, (n_loans, last_gap_months)), 1) as gap_months
    from intervals
    group by lender_id
),

statuses as (
    select
        mortgages.lender_id,
        mortgages.loan_id,
        mortgages.contract_month,
        histories.first_month,
        histories.last_month,
        lenders.last_month as lender_month,
        hash(
            mortgages.country, mortgages.origination_date, mortgages.original_amount,
            mortgages.property_value, mortgages.original_ltv_pct
        ) as terms,
        case
            when histories.exit_reason is not null or mortgages.resolution_date <= last_day(lenders.last_month)
                then 'exited'
            when histories.last_month is null then 'not_reported'
            -- Loans of a quarterly reporter may fall due in different months, so only an overdue report ends a loan.
            when {{ months_between('histories.last_month', 'lenders.last_month') }} < lenders.gap_months then 'live'
            else 'no_longer_reported'
        end as book_status
    from mortgages
    left join histories on mortgages.lender_id = histories.lender_id and mortgages.loan_id = histories.loan_id
    left join lenders on histories.lender_id = lenders.lender_id
),

arrivals as (
    select
        terms,
        first_month,
        min(lender_id || ' ' || loan_id) as loan
    from statuses
    where {{ months_between('contract_month', 'first_month') }} > 3
    group by terms, first_month
),

-- A loan that stops just as a seasoned one with its date, amount and value appears has been renumbered or taken over.
matches as (
    select
        statuses.lender_id,
        statuses.loan_id,
        statuses.last_month,
        min(arrivals.loan) as successor
    from statuses
    left join arrivals
        on
            statuses.terms = arrivals.terms
            and {{ months_between('statuses.last_month', 'arrivals.first_month') }} between 1 and 3
            and (statuses.book_status = 'no_longer_reported' or statuses.lender_month < arrivals.first_month)
    where statuses.book_status in ('live', 'no_longer_reported')
    group by statuses.lender_id, statuses.loan_id, statuses.last_month
),

-- Among many loans a few have the same terms by chance, so a fifth of those that stop together must match.
successors as (
    select * from matches
    qualify avg(if(successor is null, 0, 1)) over (partition by lender_id, last_month) >= 0.2
)

select
    statuses.lender_id,
    statuses.loan_id,
    if(successors.successor is null, statuses.book_status, 'no_longer_reported') as book_status,
    successors.successor
from statuses
left join successors on statuses.lender_id = successors.lender_id and statuses.loan_id = successors.loan_id
