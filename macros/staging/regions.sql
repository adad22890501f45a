{# A US state given as `CA` becomes `US-CA`, so that it finds the state's series and not the country's. #}
{% macro full_region() -%}
    case when country = 'US' and length(region) = 2 and region != 'US' then 'US-' || region else region end
{%- endmacro %}
