{# The output floor of a calendar year, as a fraction. There is none before the seed's first year. #}
{% macro output_floor(year) -%}
    coalesce((
        select arg_max(floors.floor_pct, floors.from_year) / 100
        from {{ ref('output_floors') }} as floors
        where floors.from_year <= {{ year }}
    ), 0)
{%- endmacro %}


{# A lender's risk-weighted assets under its approach. The floor acts on the total, never on one loan. #}
{% macro assets_in_use(approach, standardised, irb, floor) -%}
    if({{ approach }} = 'irb', greatest({{ irb }}, {{ floor }} * {{ standardised }}), {{ standardised }})
{%- endmacro %}


{# The part of the IRB expected loss that allowances do not cover, which an IRB lender deducts from CET1. #}
{% macro irb_shortfall(expected_loss, allowance) -%}
    greatest({{ expected_loss }} - {{ allowance }}, 0)
{%- endmacro %}
