{#
    A sum of money that does not depend on the order of the rows, so that threads, engines and a monthly
    close all agree to the last digit. It adds whole hundredths.
#}
{% macro exact_sum(amount) -%}
    (cast(sum(cast(round(({{ amount }}) * 100) as bigint)) as double) / 100)
{%- endmacro %}
