{#
    Whether a ratio lies in a band of a seed with lower_pct, upper_pct, includes_lower and includes_upper.
    Both sides are rounded, so that 80,000 on 100,000 is 80 exactly.
#}
{% macro in_band(ratio, band) -%}
    {%- set value = 'round(' ~ ratio ~ ', 6)' -%}
    {%- set lower = 'round(coalesce(' ~ band ~ ".lower_pct, '-inf') / 100, 6)" -%}
    {%- set upper = 'round(coalesce(' ~ band ~ ".upper_pct, 'inf') / 100, 6)" -%}
    (
        ({{ value }} > {{ lower }} or ({{ band }}.includes_lower and {{ value }} = {{ lower }}))
        and ({{ value }} < {{ upper }} or ({{ band }}.includes_upper and {{ value }} = {{ upper }}))
    )
{%- endmacro %}
