{# Whether a ratio fails one of the three tests. Null when the ratio is. #}
{% macro is_at_risk(test, ratio) -%}
    {%- set limits = {'dsti': var('dsti_limit'), 'dsecti': var('dsecti_limit'), 'dstcti': var('dstcti_limit')} -%}
    {{ (more_than if test == 'dstcti' else at_least)(ratio, limits[test]) }}
{%- endmacro %}


{# The one of three values that belongs to the test named in a column. #}
{% macro by_test(test, dsti, dsecti, dstcti) -%}
    case {{ test }} when 'dsti' then {{ dsti }} when 'dsecti' then {{ dsecti }} when 'dstcti' then {{ dstcti }} end
{%- endmacro %}
