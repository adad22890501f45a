{# The band of the selection_bands seed that holds a value. Null for null. #}
{% macro selection_band(dimension, value) -%}
    (
        select arg_min(bands.band, coalesce(bands.upper_bound, 'inf'))
        from {{ ref('selection_bands') }} as bands
        where
            bands.dimension = '{{ dimension }}'
            and (
                {{ value }} < coalesce(bands.upper_bound, 'inf')
                or (bands.includes_upper and {{ value }} = bands.upper_bound)
            )
    )
{%- endmacro %}


{# Whether a key falls in a seeded sample of this share of the rows. It does not depend on any other row. #}
{% macro is_drawn(lender, id, share) -%}
    case
        when {{ share }} >= 1 then true
        else md5_number_upper(concat_ws('/', {{ var('selection_sample_seed') }}, {{ lender }}, {{ id }})) / power(2, 64)
            < {{ share }}
    end
{%- endmacro %}


{# What is still owed after some level payments. #}
{% macro scheduled_balance(amount, yearly_rate, instalment, n_payments) -%}
    case
        when {{ yearly_rate }} = 0 then {{ amount }} - {{ instalment }} * ({{ n_payments }})
        else
            {{ instalment }} * 12 / {{ yearly_rate }}
            + ({{ amount }} - {{ instalment }} * 12 / {{ yearly_rate }}) * power(1 + {{ yearly_rate }} / 12, {{ n_payments }})
    end
{%- endmacro %}


{# A sum of small numbers to so many decimals, which does not depend on the order of the rows. #}
{% macro fixed_point_sum(value, decimals) -%}
    (cast(sum(cast(({{ value }}) * 1e{{ decimals }} as bigint)) as double) / 1e{{ decimals }})
{%- endmacro %}


{# Which step of this width holds an LTV, counting from 1. A step includes its upper end. #}
{% macro ltv_step(ltv, width) -%}
    cast(ceil(round({{ ltv }} / {{ width }}, 6)) as bigint)
{%- endmacro %}
