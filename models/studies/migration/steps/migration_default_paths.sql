-- Cumulative default probability at each year's end, for each model, vintage and state that a live loan has.
-- expm(t Q) is in closed form: among performing and impaired it is exp(-slow t) (I + (Q + slow I) mixing), where
-- -slow and -(slow + spread) are the eigenvalues. Unlike the usual form, this holds when they are equal.
{% set is_ageing = var('migration_ages_vintage') %}
{% set step = 1 if is_ageing else 12 %}
with recursive starts as (
    select
        fitted_specification,
        fitted_segment,
        loan_group,
        vintage_months,
        state,
        row_number() over (order by fitted_specification, fitted_segment, loan_group, vintage_months, state) as path_id
    from {{ ref('loan_scores') }}
    where fitted_specification is not null
    group by fitted_specification, fitted_segment, loan_group, vintage_months, state
),

rates as (
    select
        starts.path_id,
        steps.elapsed,
        {{ intensities_at('models', 'starts.vintage_months' ~ (' + steps.elapsed' if is_ageing else '')) }}
    from starts
    inner join {{ ref('intensity_models') }} as models
        on
            starts.fitted_specification = models.specification
            and starts.fitted_segment = models.segment
            and starts.loan_group = models.loan_group
    cross join range(0, {{ 12 * var('migration_horizon_years') }}, {{ step }}) as steps (elapsed)
    group by starts.path_id, steps.elapsed
),

eigenvalues as (
    select
        *,
        sqrt(
            pow(performing_to_impaired - impaired_to_default, 2)
            + impaired_to_performing * (impaired_to_performing + 2 * (performing_to_impaired + impaired_to_default))
        ) as spread,
        (performing_to_impaired + impaired_to_performing + impaired_to_default + spread) / 2 as fast,
        -- From the determinant, since fast - spread would cancel.
        if(fast > 0, performing_to_impaired * impaired_to_default / fast, 0) as slow
    from rates
),

matrices as materialized (
    select
        path_id,
        elapsed,
        exp(-slow * {{ step }}) as decay,
        decay * {{ decay_integral('spread', step) }} as mixing,
        decay + (slow - performing_to_impaired) * mixing as stays_performing,
        performing_to_impaired * mixing as falls_behind,
        greatest(slow * ({{ decay_integral('slow', step) }} - mixing), 0) as defaults_from_performing,
        impaired_to_performing * mixing as cures,
        decay + (slow - impaired_to_performing - impaired_to_default) * mixing as stays_impaired,
        defaults_from_performing + impaired_to_default * mixing as defaults_from_impaired
    from eigenvalues
),

paths as (
    select
        path_id,
        0 as elapsed,
        cast(state = 'performing' as double) as performing,
        cast(state = 'impaired' as double) as impaired,
        cast(0 as double) as defaulted
    from starts
    union all
    select
        paths.path_id,
        paths.elapsed + {{ step }} as elapsed,
        paths.performing * matrices.stays_performing + paths.impaired * matrices.cures as performing,
        paths.performing * matrices.falls_behind + paths.impaired * matrices.stays_impaired as impaired,
        paths.defaulted
        + greatest(
            paths.performing * matrices.defaults_from_performing + paths.impaired * matrices.defaults_from_impaired, 0
        ) as defaulted
    from paths
    inner join matrices on paths.path_id = matrices.path_id and paths.elapsed = matrices.elapsed
)

select
    starts.fitted_specification,
    starts.fitted_segment,
    starts.loan_group,
    starts.vintage_months,
    starts.state,
    paths.elapsed // 12 as horizon_year,
    least(paths.defaulted, 1) as cumulative_probability,
    cumulative_probability - lag(cumulative_probability) over (partition by paths.path_id order by paths.elapsed)
        as marginal_probability
from paths
inner join starts on paths.path_id = starts.path_id
where paths.elapsed % 12 = 0
qualify horizon_year > 0
