-- One row: what to publish. It waits for every model, and dbt makes it wait for their tests.
{{ after('build', 'checks', 'coverage', 'loan_months', 'monthly_book') }}
{{ after('dimension_calendar', 'dimension_lenders', 'dimension_regions', 'dimension_vintages', 'dimension_ltv_bands') }}
{{ after('input_borrowers', 'input_households', 'input_household_loans', 'input_banks') }}
{{ after(*(mart_models('outputs') + var('publish_also'))) }}
{% set upstream = ancestors_of(model) if execute else [] %}

select
    {{ execute and is_whole_build(upstream) }} as is_whole_build,
    {{ sql_string(tojson(public_tables(upstream) if execute else [])) }} as public_tables
