-- One row per mortgage with a state: its moves, and its months in each state.
{{ config(meta={'close': 'append'}) }}
{% set gap = months_between('previous_known_month', 'month') %}
{% set counts = [
    'n_performing_to_impaired', 'n_impaired_to_performing', 'n_impaired_to_default',
    'months_performing', 'months_impaired', 'n_reports_in_default',
] %}
with moves as (
    select
        lender_id,
        loan_id,
        -- A jump from performing to default counts as both of the moves between them.
        if(previous_known_state = 'performing' and state != 'performing', 1, 0) as n_performing_to_impaired,
        if(previous_known_state = 'impaired' and state = 'performing', 1, 0) as n_impaired_to_performing,
        if(previous_known_state != 'default' and state = 'default', 1, 0) as n_impaired_to_default,
        if(previous_known_state = 'performing', {{ gap }}, 0) as months_performing,
        if(previous_known_state = 'impaired', {{ gap }}, 0) as months_impaired,
        if(state = 'default', 1, 0) as n_reports_in_default,
        1 as n_reports
    from ({{ new_months(ref('loan_observations')) }}) as new_rows
    where state is not null
    {{ with_rows_kept() }}
)

select
    lender_id,
    loan_id,
    {% for name in counts %}
        cast(sum({{ name }}) as bigint) as {{ name }},
    {% endfor %}
    cast(sum(n_reports) as bigint) as n_reports
from moves
group by lender_id, loan_id
