-- One row per mortgage that defaulted or has a realised loss, and how far its workout has come.
with loans as (
    select * from {{ ref('loans') }}
),

defaults as (
    select * from {{ ref('defaults') }}
),

chosen as (
    select * from {{ ref('lgd_defaults') }}
),

-- A workout starts at the lender's own default date. A loss with neither that nor the chosen default takes
-- the first default of any kind.
starts as (
    select
        defaults.*,
        defaults.definition = 'reported' or chosen.loan_id is not null as is_counted
    from defaults
    left join chosen
        on
            defaults.lender_id = chosen.lender_id
            and defaults.loan_id = chosen.loan_id
            and defaults.definition = chosen.definition
    qualify row_number() over (
        partition by defaults.lender_id, defaults.loan_id
        order by defaults.definition != 'reported', chosen.loan_id is null, defaults.default_month, defaults.definition
    ) = 1
),

workouts as (
    select
        loans.*,
        starts.definition,
        starts.default_month,
        starts.exposure,
        starts.current_ltv,
        coalesce(loans.resolution_date, case when loans.exit_reason = 'liquidated' then loans.exit_month end)
            as end_date
    from loans
    left join starts on loans.lender_id = starts.lender_id and loans.loan_id = starts.loan_id
    where starts.is_counted or loans.realised_loss is not null
)

select
    lender_id,
    loan_id,
    country,
    place,
    definition,
    default_month,
    exposure,
    current_ltv,
    cast(year(coalesce(end_date, default_month)) as integer) as loss_year,
    realised_loss as loss,
    realised_loss / original_amount as lgd,
    realised_loss / nullif(exposure, 0) as loss_over_exposure,
    -- A default dated by the liquidation itself says nothing of how long the workout took.
    case
        when definition = 'reported' or default_month < {{ start_of('month', 'end_date') }}
            then {{ months_between('default_month', 'end_date') }}
    end as workout_months,
    case
        when realised_loss is not null then null
        when end_date is not null then 'loss_not_reported'
        when exit_reason is not null then 'repaid_or_sold'
        when definition != 'reported' and last_state = 'performing' and last_state_month > default_month then 'cured'
        else 'open_workout'
    end as null_reason
from workouts
