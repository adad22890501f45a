-- One row per scenario, lender and year in the EBA's constrained form: nothing is repaid, cured or written off, and no
-- stage 3 allowance is released. Its rates are those of the book that runs off.
with recursive run_off as (
    select * from {{ ref('stress_run_off') }}
    where not is_sample
),

rates as (
    select
        run,
        lender_id,
        year,
        {% for name, top, bottom in [
            ('stage_1_pd', 'stage_1_defaults', 'rated_stage_1'),
            ('stage_2_pd', 'stage_2_defaults', 'rated_stage_2'),
            ('rate_to_stage_2', 'to_stage_2', 'rated_stage_1'),
            ('rate_to_stage_1', 'to_stage_1', 'rated_stage_2'),
            ('lgd', 'least(loss_on_defaults, stage_1_defaults + stage_2_defaults)', 'stage_1_defaults + stage_2_defaults'),
            ('stage_1_loss_rate', 'allowance_1', 'stage_1'),
            ('stage_2_loss_rate', 'allowance_2', 'stage_2'),
        ] %}
            coalesce({{ top }} / nullif({{ bottom }}, 0), 0) as {{ name }},
        {% endfor %}
        first(scenario_allowance_3) over (partition by run, lender_id order by year) as loss_on_old_defaults
    from run_off
),

stocks as (
    select
        run,
        lender_id,
        year,
        stage_1,
        stage_2,
        stage_3,
        new_defaults,
        allowance_1,
        allowance_2,
        allowance_3
    from run_off
    where year = 0
    union all
    select
        rates.run,
        rates.lender_id,
        rates.year,
        earlier.stage_1 * (1 - rates.rate_to_stage_2 - rates.stage_1_pd) + earlier.stage_2 * rates.rate_to_stage_1
            as closing_1,
        earlier.stage_2 * (1 - rates.rate_to_stage_1 - rates.stage_2_pd) + earlier.stage_1 * rates.rate_to_stage_2
            as closing_2,
        earlier.stage_1 + earlier.stage_2 + earlier.stage_3 - closing_1 - closing_2 as closing_3,
        earlier.stage_1 * rates.stage_1_pd + earlier.stage_2 * rates.stage_2_pd as defaulting,
        closing_1 * rates.stage_1_loss_rate as allowance_1,
        closing_2 * rates.stage_2_loss_rate as allowance_2,
        greatest(earlier.allowance_3, rates.loss_on_old_defaults) + defaulting * rates.lgd as allowance_3
    from stocks as earlier
    inner join rates
        on earlier.run = rates.run and earlier.lender_id = rates.lender_id and earlier.year + 1 = rates.year
)

select * from stocks
