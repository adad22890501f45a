-- One row: the share of defaults that end with no loss. Cures come sooner than liquidations, so a rate among finished
-- workouts would be too high. It is taken among all the older defaults, and one that is still open counts as a loss.
{{ config(materialized='view') }}
with loans as (
    select
        lender_id,
        loan_id,
        exit_reason,
        max(last_month) over (partition by lender_id) as lender_last_month
    from {{ ref('loans') }}
),

older_defaults as (
    select
        coalesce(
            workouts.null_reason = 'cured'
            or (workouts.null_reason = 'repaid_or_sold' and loans.exit_reason = 'repaid'),
            false
        ) as is_cured
    from {{ ref('lgd_defaults') }} as defaults
    inner join loans on defaults.lender_id = loans.lender_id and defaults.loan_id = loans.loan_id
    inner join {{ ref('lgd_workouts') }} as workouts
        on defaults.lender_id = workouts.lender_id and defaults.loan_id = workouts.loan_id
    where {{ months_between('defaults.default_month', 'loans.lender_last_month') }} >= {{ var('irb_cure_months') }}
)

select
    count(*) as n_defaults,
    case
        when {{ var('irb_cure_rate') is not none }} then 'setting'
        when count(*) >= {{ var('irb_min_defaults') }} then 'observed'
        else 'too_few_defaults'
    end as cure_rate_source,
    case cure_rate_source
        when 'setting' then cast({{ var('irb_cure_rate') or 0 }} as double)
        when 'observed' then avg(cast(is_cured as integer))
        else 0
    end as cure_rate
from older_defaults
