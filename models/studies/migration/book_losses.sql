-- Expected loss by lender and occupancy, with totals. Loans in default and loans not valued are shown apart.
with losses as (
    select
        *,
        case
            when null_reason is not null then 'unvalued'
            when state = 'default' then 'defaulted'
            else 'open'
        end as part
    from {{ ref('expected_losses') }}
),

totals as (
    select
        scenario,
        lender_id,
        occupancy,
        count(*) as n_loans,
        count(null_reason) as n_unvalued,
        {{ exact_sum('coalesce(exposure, 0)') }} as exposure,
        {{ exact_sum("if(part = 'unvalued', 0, exposure)") }} as valued_exposure,
        {{ exact_sum("if(part = 'unvalued', coalesce(exposure, 0), 0)") }} as unvalued_exposure,
        {{ exact_sum("if(part = 'defaulted', exposure, 0)") }} as defaulted_exposure,
        {{ exact_sum('expected_loss') }} as expected_loss,
        {{ exact_sum('netted_loss') }} as netted_loss,
        {{ steady_sum("if(state = 'performing', default_probability, null)") }}
        / nullif(count(default_probability) filter (where state = 'performing'), 0) as performing_pd,
        {{ exact_sum("expected_loss * cast(part = 'defaulted' as integer)") }} as defaulted_loss,
        {{ exact_sum("expected_loss * cast(part = 'open' as integer)") }} as new_default_loss
    from losses
    group by scenario, cube(lender_id, occupancy)
)

select
    scenario,
    coalesce({{ segment_name('lender_id') }}, 'all') as segment,
    coalesce(occupancy, 'all') as occupancy,
    n_loans,
    exposure,
    expected_loss,
    expected_loss / nullif(valued_exposure, 0) as loss_rate,
    expected_loss / nullif(max(expected_loss) over (partition by scenario, lender_id), 0) as share_of_loss,
    new_default_loss,
    defaulted_loss,
    defaulted_exposure,
    valued_exposure,
    n_unvalued,
    unvalued_exposure,
    netted_loss,
    netted_loss / nullif(valued_exposure, 0) as netted_loss_rate,
    1 - netted_loss / nullif(expected_loss, 0) as floor_share,
    performing_pd
from totals
