-- One row per run, lender and year of a book that runs off. Year 0 is the reporting month.
{% set names = run_off_figures().values() | sum(start=[]) %}
{% set types = {'run': 'varchar', 'lender_id': 'varchar', 'year': 'integer'} %}
{% for name in names %}
    {% do types.update({name: 'double'}) %}
{% endfor %}
select
    false as is_sample,
    run,
    lender_id,
    cast(year as integer) as year,
    {{ names | join(', ') }}
from {{ ref('run_stress') }}
where year is not null

union all by name

select
    true as is_sample,
    sampled.*
from ({{ fit_output(ref('run_shocks'), 'years', types) }}) as sampled
