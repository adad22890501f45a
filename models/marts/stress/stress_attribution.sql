-- One row per scenario, lender and driver: its part in the rise of the impairment charge over the baseline's.
with charges as (
    select
        scenario,
        lender_id,
        sum(impairment) as charge,
        charge - max(charge) filter (scenario = 'baseline') over (partition by lender_id) as rise
    from {{ ref('stress_paths') }}
    where balance_sheet = 'run_off'
    group by scenario, lender_id
),

parts as (
    {{ fit_output(ref('run_shocks'), 'drivers', {
        'scenario': 'varchar', 'lender_id': 'varchar', 'driver': 'varchar', 'impairment': 'double',
    }) }}
),

-- The parts come from the sample. What it misses of the whole book's rise is spread over them by their size.
adjusted as (
    select
        parts.*,
        charges.rise,
        (charges.rise - sum(parts.impairment) over whole)
        * coalesce(abs(parts.impairment) / nullif(sum(abs(parts.impairment)) over whole, 0), 1 / count(*) over whole)
            as sampling_adjustment
    from parts
    inner join charges on parts.scenario = charges.scenario and parts.lender_id = charges.lender_id
    window whole as (partition by parts.scenario, parts.lender_id)
)

select
    scenario,
    lender_id,
    driver,
    adjusted.impairment + sampling_adjustment as impairment,
    (adjusted.impairment + sampling_adjustment) / nullif(rise, 0) as share,
    sampling_adjustment
from adjusted
order by scenario, lender_id, driver
