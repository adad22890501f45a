-- One row per run on the sample and lender: where a static book ends up, and how far the sample can be trusted.
with outcomes as (
    select
        is_sample,
        run,
        lender_id,
        max(first_exposure) as opening_exposure,
        sum(new_defaults) as new_defaults,
        arg_max(cumulative_impairment, year) as impairment,
        arg_max(loss_rate, year) as loss_rate,
        arg_max(allowance, year) + sum(write_offs) as whole_loss,
        max(npl_ratio) as peak_npl_ratio,
        max(loss_rate) as peak_loss_rate,
        min(cet1_ratio) as lowest_cet1_ratio
    from {{ ref('stress_capital') }}
    where balance_sheet = 'static' and year > 0
    group by is_sample, run, lender_id
),

runs as (
    {{ fit_output(ref('run_shocks'), 'runs', {
        'run': 'varchar', 'kind': 'varchar', 'scenario': 'varchar', 'multiple': 'double', 'price_fall_pct': 'double',
        'unemployment_rise_pct': 'double',
    }) }}
),

sampled as (
    select
        runs.* exclude (run),  -- noqa: RF02
        outcomes.* exclude (is_sample, run)  -- noqa: RF02
    from outcomes
    inner join runs on outcomes.run = runs.run
    where outcomes.is_sample
),

-- The named scenarios are run on both the sample and the whole book, so there the error can be measured.
errors as (
    select
        sampled.lender_id,
        max(abs(sampled.impairment - book.impairment) / nullif(book.whole_loss, 0)) as sampling_error
    from sampled
    inner join outcomes as book on sampled.scenario = book.run and sampled.lender_id = book.lender_id
    where not book.is_sample
    group by sampled.lender_id
)

select
    sampled.*,
    round(errors.sampling_error, 6) as sampling_error
from sampled
inner join errors on sampled.lender_id = errors.lender_id
