{% macro mark_as_replaced() -%}
    comment on table {{ this }} is 'From assumptions/.'
{%- endmacro %}


{# SQL for whether a file in assumptions/ stands in for a seed, even if it has the same rows. #}
{% macro is_replaced(seed) -%}
    {%- do ref(seed) -%}
    exists (
        select 1 from duckdb_tables() as seeds
        where seeds.table_name = '{{ seed }}' and seeds.comment = 'From assumptions/.'
    )
{%- endmacro %}


{#
    SQL for whether ifrs9_scenarios, the seed of release 0.1.0, is the user's own. As shipped it is only an example,
    and no part of any figure.
#}
{% macro has_own_ifrs9_scenarios() -%}
    ({{ is_replaced('ifrs9_scenarios') }} or exists (
        select scenario, weight, years, price_change_pct, impairment_multiple from {{ ref('ifrs9_scenarios') }}
        except
        values ('upside', 0.2, 3, 3, 0.8), ('base', 0.6, 3, 0, 1), ('downside', 0.2, 3, -8, 1.6)
    ))
{%- endmacro %}
