-- One row per loan that stands for others in the grid, the reverse test and the split by driver. Within a lender and
-- stage, loans are taken at even steps along their order of risk, with a chance that grows with balance and loss.
{% set n_wanted = var('stress_sample_loans') %}
with sized as (
    select
        lender_id,
        loan_id,
        stage,
        exposure,
        downturn_loss / exposure as loss_rate,
        -- Whole numbers add up to the same in any order, so the sample does not depend on threads.
        cast(1e12 * (
            exposure / sum(exposure) over lender
            + coalesce(downturn_loss / nullif(sum(downturn_loss) over lender, 0), 0)
        ) as bigint) + 1 as size,
        greatest({{ n_wanted }} * sum(exposure) over lender / sum(exposure) over (), {{ n_wanted }} / 10) as quota,
        count(*) over lender as n_loans
    from {{ ref('capital_inputs') }}
    where exposure > 0
    window lender as (partition by lender_id)
),

chances as (
    select
        *,
        greatest(quota / sum(size) over (partition by lender_id), 10 / sum(size) over stratum) as rate,
        if(n_loans <= quota, 1000000, least(cast(ceil(1e6 * size * rate) as bigint), 1000000)) as millionths,
        sum(exposure) over stratum as stratum_exposure
    from sized
    window stratum as (partition by lender_id, stage)
),

taken as (
    select
        *,
        1e6 / millionths as stands_for
    from chances
    qualify
        (sum(millionths) over (partition by lender_id, stage order by loss_rate, loan_id) + 500000) % 1000000
        < millionths
)

select
    lender_id,
    loan_id,
    stands_for * stratum_exposure / sum(stands_for * exposure) over (partition by lender_id, stage) as weight
from taken
