-- One row per standard, lender, period and stage: the closed periods as they were archived, and then this build.
{% set amounts = ['exposure', 'model_allowance', 'overlay', 'allowance'] %}
with archived as (
    {{ fit_output(
        ref('input_archives'),
        'totals',
        dict(
            dict.fromkeys(amounts, 'double'),
            standard='varchar', lender_id='varchar', reporting_month='date', stage='integer', n_loans='bigint',
        ),
    ) }}
),

periods as (
    select * from {{ ref('provision_periods') }}
),

totals as (
    select archived.* from archived
    semi join periods on archived.reporting_month = periods.reporting_month and periods.is_archived
    union all by name
    select
        latest.*,
        periods.reporting_month
    from {{ ref('provision_totals') }} as latest
    inner join periods on not periods.is_archived
)

select
    totals.standard,
    totals.lender_id,
    totals.reporting_month,
    totals.stage,
    totals.n_loans,
    {% for amount in amounts %}
        totals.{{ amount }},
    {% endfor %}
    periods.archive_id
from totals
inner join periods on totals.reporting_month = periods.reporting_month
