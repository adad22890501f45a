{# A flag's latest value that is not null in a window of months, or else false. The same SQL on every engine. #}
{% macro last_known(flag, window) -%}
    coalesce(
        max(case when {{ flag }} then month end) over {{ window }}
        > coalesce(max(case when not {{ flag }} then month end) over {{ window }}, date '1800-01-01'),
        false
    )
{%- endmacro %}
