{#
    A sum that does not depend on the order of the rows. Survey weights can be of any size, so whole
    hundredths will not do: it adds the whole parts and fifteen decimals apart.
#}
{% macro steady_sum(value) -%}
    (
        cast(sum(cast({{ value }} as bigint)) as double)
        + cast(sum(cast(({{ value }} - cast({{ value }} as bigint)) * 1e15 as bigint)) as double) / 1e15
    )
{%- endmacro %}


{# A steady sum that is unknown if any of its terms is. #}
{% macro sum_if_known(value) -%}
    case when count({{ value }}) = count(*) then {{ steady_sum(value) }} end
{%- endmacro %}


{# A product that is zero when the factor is, even if the amount is unknown. #}
{% macro scaled_by(factor, amount) -%}
    case when {{ factor }} = 0 then 0 else ({{ factor }}) * ({{ amount }}) end
{%- endmacro %}


{# Unlike greatest() and least(), these two leave an unknown value unknown. #}
{% macro positive_part(value) -%}
    case when {{ value }} < 0 then 0 else {{ value }} end
{%- endmacro %}

{% macro within_zero_and_one(value) -%}
    case when {{ value }} < 0 then 0 when {{ value }} > 1 then 1 else {{ value }} end
{%- endmacro %}


{# Comparisons in which a ratio that is on its limit but for rounding counts as on it. #}
{% macro at_least(ratio, limit) -%}
    ({{ ratio }} >= {{ limit }} - 1e-9)
{%- endmacro %}

{% macro more_than(ratio, limit) -%}
    ({{ ratio }} > {{ limit }} + 1e-9)
{%- endmacro %}
