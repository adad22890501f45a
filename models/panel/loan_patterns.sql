-- One row per lender and pattern of moves and months. Loans that share one are interchangeable in the bootstrap.
{% set gap = months_between('previous_month', 'month') %}
with observations as (
    select * from {{ ref('loan_observations') }}
    where state is not null
),

by_loan as (
    select
        lender_id,
        -- A jump from performing to default counts as both of the moves between them.
        count(case when previous_state = 'performing' and state != 'performing' then 1 end) as n_performing_to_impaired,
        count(case when previous_state = 'impaired' and state = 'performing' then 1 end) as n_impaired_to_performing,
        count(case when previous_state != 'default' and state = 'default' then 1 end) as n_impaired_to_default,
        cast(sum(case when previous_state = 'performing' then {{ gap }} else 0 end) as bigint) as months_performing,
        cast(sum(case when previous_state = 'impaired' then {{ gap }} else 0 end) as bigint) as months_impaired,
        count(case when state = 'default' then 1 end) between 1 and count(*) - 1 as has_fallen_into_default
    from observations
    group by lender_id, loan_id
)

select
    *,
    count(*) as n_loans
from by_loan
group by
    lender_id, n_performing_to_impaired, n_impaired_to_performing, n_impaired_to_default,
    months_performing, months_impaired, has_fallen_into_default
