-- Every snapshot read, from all sources.
{{ config(materialized='view') }}
{% for source_name in loan_sources() %}
    {{ 'union all' if not loop.first }}
    select * from {{ ref('stg_' ~ source_name ~ '_snapshots') }}
{% endfor %}
