-- One row per mortgage and default definition that it meets: the first such month, and the exposure then.
with observations as (
    select * from {{ ref('loan_observations') }}
),

definitions as (
    select * from {{ ref('arrears_definitions') }}
),

reported_defaults as (
    select
        lender_id,
        loan_id,
        {{ start_of('month', 'default_date') }} as default_month
    from {{ ref('mortgages') }}
    where default_date is not null
),

troubled as (
    select * from observations
    where days_past_due > 0 or exit_reason = 'liquidated'
),

by_days as (
    select
        troubled.lender_id,
        troubled.loan_id,
        definitions.definition,
        min(troubled.month) as default_month,
        {{ value_at_first('troubled.exposure', 'troubled.month') }} as exposure,
        false as is_overdue_derived
    from troubled
    cross join definitions
    where troubled.days_past_due >= definitions.days_past_due or troubled.exit_reason = 'liquidated'
    group by troubled.lender_id, troubled.loan_id, definitions.definition
),

by_amount as (
    select
        lender_id,
        loan_id,
        'overdue_3m_2pct' as definition,
        min(month) as default_month,
        min_by(exposure, month) as exposure,
        min_by(is_overdue_derived, month) as is_overdue_derived
    from observations
    where ends_overdue_run and round(overdue_amount / exposure, 9) >= {{ var('overdue_share') }}
    group by lender_id, loan_id
),

as_reported as (
    select
        defaults.lender_id,
        defaults.loan_id,
        'reported' as definition,
        defaults.default_month,
        max_by(observations.exposure, observations.month) as exposure,
        false as is_overdue_derived
    from reported_defaults as defaults
    left join observations
        on
            defaults.lender_id = observations.lender_id
            and defaults.loan_id = observations.loan_id
            and defaults.default_month >= observations.month
    group by defaults.lender_id, defaults.loan_id, defaults.default_month
)

select * from by_days
union all
select * from by_amount
union all
select * from as_reported
