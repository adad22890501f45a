-- One row per Freddie Mac loan with monthly rows: its credit event, and its loss rebuilt from the parts.
with months as not materialized (
    select candidates.* from {{ kept_rows(landed('freddie_mac_months')) }}
),

histories as (
    {{ agency_histories('months') }}
),

disposals as (
    select
        months.*,
        histories.last_rate_pct,
        coalesce(months.zero_balance_date, months.month) as resolution_date,
        coalesce(nullif(months.removal_balance, 0), histories.last_balance) as exposure,
        -- Before Release 47, money received was positive and money spent negative.
        case when months.is_release_47 then 1 else -1 end as cost_sign
    from months
    inner join histories on months.loan_id = histories.loan_id and months.month = histories.liquidation_month
),

losses as (
    select
        loan_id,
        resolution_date,
        reported_loss,
        source_file,
        case
            when defect != 'n' then null  -- The seller bought the loan back.
            when proceeds_code = 'c' then 0  -- The sale covered the debt.
            when sale_proceeds is null or (reports_loss and reported_loss is null) then null
            else
                exposure
                + coalesce(accrued_interest, {{ forgone_interest('resolution_date') }})
                + cost_sign * {{ total_of(['expenses', 'sale_proceeds', 'insurance_recoveries', 'other_recoveries']) }}
        end as realised_loss,
        exposure
    from disposals
)

select
    histories.loan_id,
    histories.is_defaulted,
    histories.default_date,
    losses.resolution_date,
    losses.realised_loss,
    -- Accounts of the older files differ on the sign of the reported loss, so only sizes are compared.
    abs(abs(losses.realised_loss) - abs(losses.reported_loss)) > 0.01 * losses.exposure as differs_from_reported,
    losses.source_file
from histories
left join losses on histories.loan_id = losses.loan_id
