{# What one unit of a currency is worth in the reporting currency. Null if exchange_rates does not say. #}
{% macro exchange_rate(currency) -%}
    {%- set rates = var('exchange_rates') -%}
    {%- for code, rate in rates.items() if rate is not number or rate is boolean or not rate > 0 -%}
        {{ exceptions.raise_compiler_error(
            'The setting exchange_rates gives ' ~ rate ~ ' for ' ~ code ~ ', but a rate must be a positive number.'
        ) }}
    {%- endfor -%}
    {%- for code, rate in rates.items() -%}
        {{ 'case ' ~ currency if loop.first }} when {{ sql_string(code | upper) }} then cast({{ rate }} as double)
        {{- ' end' if loop.last }}
    {%- else -%}
        cast(null as double)
    {%- endfor -%}
{%- endmacro %}


{# An amount in the reporting currency. The input checks stop a build in which a rate is needed and missing. #}
{% macro converted(amount, currency) -%}
    {{ amount }}{% if var('exchange_rates') %} * coalesce({{ exchange_rate(currency) }}, 1){% endif %}
{%- endmacro %}


{# The factor that takes an amount in another currency into the loan's own. Null without both rates. #}
{% macro in_loan_currency(other) -%}
    case
        when coalesce({{ other }} = currency, true) then 1
        else {{ exchange_rate(other) }} / {{ exchange_rate('currency') }}
    end
{%- endmacro %}
