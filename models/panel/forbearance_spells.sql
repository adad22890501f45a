-- One row per mortgage and spell under forbearance: from the concession until the loan has been out of default for
-- forbearance_probation_months and is under 30 days past due. A source's flag may drop sooner, or never.
{% set in_order = 'partition by loan_id, lender_id order by month' %}
with forborne as (
    select distinct
        lender_id,
        loan_id
    from {{ ref('loan_observations') }}
    where is_forborne
),

reports as (
    select
        observations.lender_id,
        observations.loan_id,
        observations.month,
        observations.days_past_due,
        observations.is_forborne,
        spells.default_month,
        spells.cure_month
    from {{ ref('loan_observations') }} as observations
    inner join forborne on observations.lender_id = forborne.lender_id and observations.loan_id = forborne.loan_id
    left join {{ ref('default_spells') }} as spells
        on {{ in_spell('observations', 'spells', 'default_month', 'cure_month') }} and spells.definition = 'standard'
),

-- A flag that never drops hides a second concession, so a flagged loan that defaults again starts afresh.
concessions as (
    select
        *,
        is_forborne and (not {{ last_known('is_forborne', 'earlier') }} or month = default_month) as is_granted
    from reports
    window earlier as ({{ in_order }} rows between unbounded preceding and 1 preceding)
),

clocks as (
    select
        *,
        max(case when is_granted then month end) over so_far as start_month,
        max(coalesce(cure_month, case when is_granted then month end)) over so_far as performing_since
    from concessions
    window so_far as ({{ in_order }})
),

spells as (
    select
        lender_id,
        loan_id,
        start_month,
        min(
            case
                when
                    default_month is null
                    and coalesce(days_past_due, 0) < 30
                    and {{ months_between('performing_since', 'month') }} >= {{ var('forbearance_probation_months') }}
                    then month
            end
        ) as end_month
    from clocks
    where start_month is not null
    group by lender_id, loan_id, start_month
)

select
    lender_id,
    loan_id,
    start_month,
    coalesce(end_month, lead(start_month) over (partition by loan_id, lender_id order by start_month)) as end_month
from spells
