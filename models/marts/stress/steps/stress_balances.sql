-- One row per run, lender and year, for a book that runs off and for a static one.
-- At each year-end the static book replaces what has left with loans like those that still perform. So its performing
-- loans are a multiple of the run-off's, and so are its defaults, which are worked out at the run-off's rates.
{% set figures = run_off_figures() %}
with recursive run_off as (
    select * from {{ ref('stress_run_off') }}
),

multiples as (
    select
        is_sample,
        run,
        lender_id,
        year,
        stage_1 + stage_2 + stage_3 as held_exposure,
        stage_1 + stage_2 as run_off_performing,
        stage_3 as run_off_defaults,
        cast(1 as double) as performing_flows,
        cast(1 as double) as defaulted,
        cast(1 as double) as performing
    from run_off
    where year = 0
    union all
    select
        run_off.is_sample,
        run_off.run,
        run_off.lender_id,
        run_off.year,
        earlier.held_exposure,
        run_off.stage_1 + run_off.stage_2 as survivors,
        run_off.stage_3 as run_off_defaults,
        earlier.performing as performing_flows,
        coalesce(
            (earlier.defaulted * earlier.run_off_defaults + earlier.performing * run_off.new_defaults)
            / nullif(earlier.run_off_defaults + run_off.new_defaults, 0),
            1
        ) as of_defaults,
        -- A remnant, or a book of loans that have just cured, is no pattern for new lending. The book then shrinks.
        if(
            survivors > greatest(earlier.run_off_performing / 10, 2 * run_off.cured),
            greatest(earlier.held_exposure - of_defaults * run_off.stage_3, 0) / survivors,
            earlier.performing
        ) as of_performing
    from multiples as earlier
    inner join run_off
        on
            earlier.is_sample = run_off.is_sample
            and earlier.run = run_off.run
            and earlier.lender_id = run_off.lender_id
            and earlier.year + 1 = run_off.year
)

select
    sheets.balance_sheet,
    run_off.is_sample,
    run_off.run,
    run_off.lender_id,
    run_off.year,
    {% for kind in ['performing', 'performing_flows', 'defaulted'] %}
        {% for name in figures[kind] %}
            run_off.{{ name }} * if(sheets.is_static, multiples.{{ kind }}, 1) as {{ name }},
        {% endfor %}
    {% endfor %}
    {% for name in figures.unscaled %}
        run_off.{{ name }},
    {% endfor %}
    if(
        sheets.is_static,
        (multiples.performing - multiples.performing_flows) * (run_off.stage_1 + run_off.stage_2)
        + (multiples.performing_flows - multiples.defaulted) * run_off.cured,
        0
    ) as new_lending
from run_off
inner join multiples
    on
        run_off.is_sample = multiples.is_sample
        and run_off.run = multiples.run
        and run_off.lender_id = multiples.lender_id
        and run_off.year = multiples.year
inner join (values ('run_off', false), ('static', true)) as sheets (balance_sheet, is_static)
    on sheets.is_static or not run_off.is_sample
