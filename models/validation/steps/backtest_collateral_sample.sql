-- lgd.collateral_sample, split at the cut-off. A loan that joins a property later takes no share of it from the fit.
{{ config(materialized='view') }}
select
    sample.* exclude (lgd),
    if(losses.period = 'development', round(1 - least(losses.recovery_rate / losses.property_share, 1), 10), sample.lgd)
        as lgd,
    losses.segment,
    losses.period,
    losses.cut_off_month
from {{ ref('lgd_collateral_sample') }} as sample
inner join {{ ref('backtest_losses') }} as losses
    on sample.lender_id = losses.lender_id and sample.loan_id = losses.loan_id and losses.measure = 'confiscation'
where sample.variant = 'baseline'
