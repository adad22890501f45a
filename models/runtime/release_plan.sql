-- One row: what to publish. It waits for every model, and dbt makes it wait for their tests.
{{ after('subject_inputs', *(subject_models('outputs') + var('publish_also'))) }}
{% set upstream = ancestors_of(model) if execute else [] %}

select
    {{ execute and is_whole_build(upstream) }} as is_whole_build,
    {{ sql_string(tojson(public_tables(upstream) if execute else [])) }} as public_tables
