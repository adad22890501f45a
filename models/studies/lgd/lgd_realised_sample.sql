-- One row per subsample and finished workout: the realised LGD, and its regressors as of origination.
{{ config(alias='realised_sample') }}
with finished as (
    select
        features.*,
        workouts.lgd,
        workouts.loss_over_exposure,
        workouts.current_ltv,
        workouts.default_month
    from {{ ref('lgd_workouts') }} as workouts
    inner join {{ ref('lgd_origination_features') }} as features
        on workouts.lender_id = features.lender_id and workouts.loan_id = features.loan_id
    where workouts.lgd is not null
),

-- A loss is kept if it lies between two percentiles, so one that ties with a bound stays.
ranked as (
    select
        *,
        cume_dist() over (order by lgd) as share_at_or_below,
        cume_dist() over (order by lgd desc) as share_at_or_above
    from finished
)

select
    subsamples.segment,
    ranked.lender_id,
    ranked.loan_id,
    ranked.lgd,
    ranked.loss_over_exposure,
    ranked.default_month,
    ranked.current_ltv,
    ranked.origination_quarter,
    ranked.nominal_price_geo as cycle_geo,
    ranked.foreclosure_source,
    ranked.{{ lgd_feature_columns() | join(', ranked.') }}
from ranked
cross join {{ ref('lgd_subsamples') }} as subsamples
where
    least(ranked.share_at_or_below, ranked.share_at_or_above) > coalesce(subsamples.trim_share, 0)
    and ranked.vintage_year >= coalesce(subsamples.first_year, ranked.vintage_year)
    and ranked.vintage_year <= coalesce(subsamples.last_year, ranked.vintage_year)
    -- A loan with no region might lie in an excluded one.
    and (
        subsamples.excluded_regions is null
        or not list_contains(string_split(subsamples.excluded_regions, ' '), ranked.region)
    )
