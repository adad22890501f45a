-- One row per loan, standard and overlay that covers it. Forced stages act first, then factors, then amounts.
with covered as (
    select
        scopes.lender_id,
        scopes.loan_id,
        standards.standard,
        overlays.name,
        overlays.amount,
        overlays.factor,
        overlays.stage,
        staging.stage as model_stage,
        staging.expected_loss_lifetime is not null as is_valued,
        -- No overlay takes a loan out of default. Of several forced stages, the highest holds.
        if(staging.stage = 3, 3, coalesce(max(overlays.stage) over loan, staging.stage)) as final_stage,
        overlays.name = first(overlays.name) over (loan order by overlays.stage desc nulls last, overlays.name asc)
        and overlays.stage is not null as sets_stage,
        {{ in_cents('staging.exposure') }} as exposure_cents,
        {{ in_cents(allowance_of('standards.standard', 'staging.stage', 'staging.')) }} as model_cents,
        greatest(
            {{ in_cents(allowance_of('standards.standard', 'final_stage', 'staging.')) }},
            if(final_stage = 3 and staging.stage < 3, {{ in_cents('staging.lgd * staging.exposure') }}, 0)
        ) as staged_cents
    from {{ ref('overlay_scopes') }} as scopes
    inner join {{ ref('provision_overlays') }} as overlays on scopes.name = overlays.name
    inner join {{ ref('provision_staging') }} as staging
        on scopes.lender_id = staging.lender_id and scopes.loan_id = staging.loan_id
    cross join {{ standards() }}
    window loan as (partition by scopes.lender_id, scopes.loan_id, standards.standard)
),

-- Factors compound in the order of their names, and never take an allowance above the exposure.
scaled as (
    select
        *,
        {% for result, frame in [
            ('before_cents', 'order by name rows between unbounded preceding and 1 preceding'),
            ('after_cents', 'order by name rows between unbounded preceding and current row'),
            ('scaled_cents', ''),
        ] %}
            cast(least(
                round(staged_cents * coalesce(product(factor) over (loan {{ frame }}), 1)),
                greatest(exposure_cents, staged_cents)
            ) as bigint) as {{ result }},
        {% endfor %}
        -- An amount is spread by the exposure not yet provided for, and a release by the allowance.
        case
            when amount is null or not is_valued then 0
            when amount < 0 then scaled_cents
            else greatest(exposure_cents - scaled_cents, 0)
        end as share
    from covered
    window loan as (partition by lender_id, loan_id, standard)
),

-- Each loan takes the step in a rounded running total, so the parts add up to the amount exactly.
spread as (
    select
        *,
        sum(share) over (whole order by lender_id, loan_id) as running_share,
        nullif(sum(share) over whole, 0) as total_share,
        {{ in_cents('amount * (running_share / total_share)') }}
        - {{ in_cents('amount * ((running_share - share) / total_share)') }} as spread_cents
    from scaled
    window whole as (partition by name, standard)
)

select
    lender_id,
    loan_id,
    standard,
    name,
    case when sets_stage and final_stage != model_stage then final_stage end as forced_stage,
    case
        when is_valued
            then (if(sets_stage, staged_cents - model_cents, 0) + after_cents - before_cents + spread_cents) / 100
    end as overlay
from spread
