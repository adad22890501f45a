{# The columns of default_probit_sample that a term can name. #}
{% macro probit_regressors() %}
    {{ return({
        'numbers': [
            'loan_age_months', 'original_ltv', 'original_amount', 'term_months', 'interest_rate', 'credit_score',
            'borrower_age', 'monthly_income', 'payment_to_income', 'has_co_borrower_income', 'unemployment_pct',
            'mortgage_rate_pct', 'relative_price',
        ],
        'texts': [
            'lender_id', 'place', 'ltv_band', 'term_band', 'rate_type', 'buyer_type', 'purpose', 'gender',
            'marital_status', 'education', 'employment', 'income_verification', 'payment_to_income_band',
        ],
    }) }}
{% endmacro %}


{# The value of the column whose name is in `name`. Only a column of the list is ever read. #}
{% macro column_named(name, row, columns, type) -%}
    case {{ name }}
        {%- for column in columns %}
        when '{{ column }}' then cast({{ row }}.{{ column }} as {{ type }})
        {%- endfor %}
    end
{%- endmacro %}


{# A term's value from its column's, as lienhouse.estimators.design makes it. Null stays null. #}
{% macro term_value(term, number, text) -%}
    case {{ term }}.kind
        when 'level' then cast({{ text }} = {{ term }}.level as double)
        when 'number' then {{ number }}
        when 'square' then power({{ number }}, 2)
        when 'log' then ln(case when {{ number }} > 0 then {{ number }} end)
        when 'hinge' then ({{ number }} - {{ term }}.cut) * cast({{ number }} > {{ term }}.cut as double)
        when 'below' then cast({{ number }} < {{ term }}.cut as double)
        when 'above' then cast({{ number }} > {{ term }}.cut as double)
    end
{%- endmacro %}
