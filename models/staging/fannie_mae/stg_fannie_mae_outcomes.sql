-- One row per Fannie Mae loan with monthly rows: its credit event, and its loss from the parts.
with months as not materialized (
    select candidates.* from {{ kept_rows(landed('fannie_mae_months')) }}
),

histories as (
    {{ agency_histories('months') }}
),

disposals as (
    select
        months.*,
        histories.last_rate_pct,
        coalesce(nullif(months.removal_balance, 0), histories.last_balance) as exposure
    from months
    inner join histories on months.loan_id = histories.loan_id and months.month = histories.liquidation_month
    where months.disposition_date is not null
),

losses as (
    select
        loan_id,
        disposition_date,
        exposure
        -- With no last paid instalment on record, Fannie Mae's own calculation counts no interest.
        + case when last_paid_date is null then 0 else {{ forgone_interest('disposition_date') }} end
        + {{ total_of(['foreclosure_costs', 'repair_costs', 'recovery_costs', 'holding_costs', 'taxes']) }}
        + coalesce(principal_forgiven, 0)
        - {{ total_of(['sale_proceeds', 'enhancement_proceeds', 'make_whole_proceeds', 'other_proceeds']) }}
            as realised_loss,
        -- Fannie Mae holds back all amounts for some months after a sale. That is no total loss.
        coalesce(sale_proceeds, enhancement_proceeds, make_whole_proceeds, other_proceeds, foreclosure_costs)
        is not null as has_amounts
    from disposals
)

select
    histories.loan_id,
    histories.is_defaulted,
    histories.default_date,
    losses.disposition_date as resolution_date,
    case when losses.has_amounts then losses.realised_loss end as realised_loss
from histories
left join losses on histories.loan_id = losses.loan_id
