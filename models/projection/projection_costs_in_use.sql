-- One row per country: the components of severity. An approved model brings the ones that it was frozen with.
{% set columns = {
    'country': 'varchar', 'forced_sale_discount_pct': 'double', 'sale_costs_pct': 'double',
    'carrying_costs_pct': 'double', 'price_spread_pct': 'double',
} %}
select {{ columns | join(', ') }} from {{ ref('projection_costs') }}
where not exists (select 1 from {{ ref('input_frozen_model') }})

union all

select unnest(json_transform_strict(manifest -> 'costs', {{ sql_string(tojson([columns])) }}), recursive := true)
from {{ ref('input_frozen_model') }}
