{# The level monthly payment that repays an amount over a term, at a yearly rate given as a fraction. #}
{% macro annuity(amount, yearly_rate, term_months) -%}
    case
        when {{ yearly_rate }} = 0 then {{ amount }} / {{ term_months }}
        else {{ amount }} * ({{ yearly_rate }} / 12) / (1 - power(1 + {{ yearly_rate }} / 12, -{{ term_months }}))
    end
{%- endmacro %}
