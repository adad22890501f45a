{# A number from 0 to 2^32 that depends only on the loan's key, so that a sample is the same on every run and engine. #}
{% macro loan_draw(row) -%}
    {{ adapter.dispatch('hex_to_integer', 'lienhouse')(
        "substr(md5(" ~ row ~ ".lender_id || '/' || " ~ row ~ ".loan_id), 1, 8)"
    ) }}
{%- endmacro %}

{% macro default__hex_to_integer(digits) -%}
    cast('0x' || {{ digits }} as bigint)
{%- endmacro %}

{% macro spark__hex_to_integer(digits) -%}
    cast(conv({{ digits }}, 16, 10) as bigint)
{%- endmacro %}


{# Whether a loan's month is in a sample of this share. Steps of the golden ratio spread a loan's months evenly. #}
{% macro is_sampled(draw, month, share) -%}
    (({{ draw }} + (year({{ month }}) * 12 + month({{ month }})) * 2654435769) % 4294967296 < {{ share }} * 4294967296)
{%- endmacro %}


{# The share of each month's rows to keep, over counts by kind of move and month. A thin month keeps 50 rows. #}
{% macro share_to_sample(n_rows) -%}
    least(1, greatest(
        cast({{ var('projection_sample_rows') }} as double)
        / sum({{ n_rows }}) over (partition by from_state, to_state),
        cast(50 as double) / {{ n_rows }}
    ))
{%- endmacro %}


{# The state of a loan that is not in default. `performing` is for a loan with no arrears status. #}
{% macro arrears_state(days_past_due, has_arrears_status) -%}
    case
        when not {{ has_arrears_status }} then 'performing'
        when {{ days_past_due }} >= 60 then 'late_60'
        when {{ days_past_due }} >= 30 then 'late_30'
        else 'current'
    end
{%- endmacro %}


{# Whether a row of loan_histories or core.loans has an arrears status. #}
{% macro has_arrears_status(loans) -%}
    ({{ loans }}.last_days_past_due is not null)
{%- endmacro %}
