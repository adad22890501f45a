-- One row per standard, lender, period, stage and movement: the walk from the opening allowance to the closing one.
{% set effects = movement_order()[2:-1] %}
with groups as (
    select
        standard,
        lender_id,
        reporting_month,
        outcome,
        opening_stage,
        closing_stage,
        {% for amount in ['opening_exposure', 'closing_exposure', 'opening', 'closing'] + effects %}
            sum({{ in_cents(amount) }}) as {{ amount }},
        {% endfor %}
        -- A loan's change in balance goes with the movement that measures its new risk, or that ends it.
        case outcome
            when 'new' then 'new_loans'
            when 'stayed' then 'risk'
            when 'transferred' then 'remeasurement'
            when 'repaid' then 'repaid'
            when 'written_off' then 'written_off'
            else 'other_exits'
        end as balance_movement
    from {{ ref('provision_loan_movements') }}
    group by standard, lender_id, reporting_month, outcome, opening_stage, closing_stage
),

entries as (
    select
        standard,
        lender_id,
        reporting_month,
        unnest([
            {% for movement, stage, cents, gross in [
                ('opening', 'opening_stage', 'opening', 'opening_exposure'),
                ('transfers', "if(outcome = 'transferred', opening_stage, null)", '-opening', '-opening_exposure'),
                ('transfers', "if(outcome = 'transferred', closing_stage, null)", 'opening', 'opening_exposure'),
                ('closing', 'closing_stage', 'closing', 'closing_exposure'),
            ] %}
                { 'movement': '{{ movement }}', 'stage': {{ stage }}, 'cents': {{ cents }}, 'gross': {{ gross }} },
            {% endfor %}
            {% for movement in effects %}
                {
                    'movement': '{{ movement }}',
                    'stage': coalesce(closing_stage, opening_stage),
                    'cents': {{ movement }},
                    'gross': if(balance_movement = '{{ movement }}', closing_exposure - opening_exposure, 0)
                }{{ ',' if not loop.last }}
            {% endfor %}
        ], recursive := true)
    from groups
),

books as (
    select distinct
        standard,
        lender_id,
        reporting_month
    from groups
),

-- Every stage and movement has a row, so that a disclosure table has no gaps.
grid as (
    select
        books.*,
        stages.stage,
        unnest({{ movement_order() }}) as movement,
        unnest(range(1, {{ movement_order() | length + 1 }})) as position
    from books
    cross join (values (1), (2), (3)) as stages (stage)
)

select
    grid.standard,
    grid.lender_id,
    grid.reporting_month,
    grid.stage,
    grid.movement,
    coalesce(sum(entries.cents), 0) / 100 as amount,
    coalesce(sum(entries.gross), 0) / 100 as gross_amount,
    periods.opening_month,
    cast(grid.position as integer) as position
from grid
inner join {{ ref('provision_periods') }} as periods on grid.reporting_month = periods.reporting_month
left join entries
    on
        grid.standard = entries.standard
        and grid.lender_id = entries.lender_id
        and grid.reporting_month = entries.reporting_month
        and grid.stage = entries.stage
        and grid.movement = entries.movement
group by all

union all by name

{{ archived_rows('movements') }}
