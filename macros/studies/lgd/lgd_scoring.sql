{#
    Scoring with a linear model whose terms are data. The terms are read while the model compiles and written
    out as one sum, because joining them to loans would multiply the rows by the terms.
#}

{# The columns of lgd_origination_features that a scoring model's terms may use. #}
{% macro lgd_feature_columns() %}
    {{ return([
        'country', 'region', 'vintage_year', 'original_ltv', 'ltv_pct', 'ltv_band', 'original_amount', 'amount_10k',
        'interest_rate_pct', 'term_months', 'credit_score', 'borrower_age', 'buyer_type', 'purpose', 'property_type',
        'rate_type', 'is_fixed_rate', 'is_adjustable', 'first_reset_years', 'is_interest_only', 'is_balloon',
        'is_low_documentation', 'has_second_lien', 'has_other_guarantee', 'foreclosure_months', 'volatility_10y',
    ] + lgd_growth_columns()) }}
{% endmacro %}


{% macro lgd_growth_columns() %}
    {{ return(['hpa_0', 'hpa_lag1', 'hpa_lag2', 'hpa_lag3', 'hpa_lag4', 'hpa_lag5', 'hpa_lag6']) }}
{% endmacro %}


{# The rows of lgd.model_terms, or none before it is first built. #}
{% macro lgd_read_terms(relation) %}
    {% if not execute or load_relation(relation) is none %}
        {{ return([]) }}
    {% endif %}
    {% set query = 'select to_json(list(terms order by model, term)) from ' ~ relation ~ ' as terms' %}
    {{ return(fromjson(run_query(query).rows[0][0] or '[]')) }}
{% endmacro %}


{# A model's LGD. A term that a loan lacks is held at its mean; a model with no terms gives null. #}
{% macro lgd_score(terms, name, columns) -%}
    (
        {%- for term in terms if term.model == name %}
        {{ '+ ' if not loop.first }}{{ lgd_number(term.estimate) }}
            * coalesce({{ lgd_term_value(term, columns) }}, {{ lgd_number(term.mean) }})
        {%- else %}cast(null as double){% endfor %}
    )
{%- endmacro %}


{# The names of the terms that lgd_score held at their means, or null. #}
{% macro lgd_terms_at_mean(terms, name, columns) -%}
    nullif(concat_ws(', ', cast(null as varchar)
        {%- for term in terms if term.model == name %},
        case when {{ lgd_term_value(term, columns) }} is null then {{ sql_string(term.term) }} end
        {%- endfor %}
    ), '')
{%- endmacro %}


{# The SQL twin of lienhouse.estimators.design. Only known column names ever reach the query. #}
{% macro lgd_term_value(term, columns) -%}
    {%- if term.kind == 'intercept' -%}
        {{ return('1') }}
    {%- endif -%}
    {%- for name in [term.column_name, term.times or term.column_name] if name not in columns -%}
        {{ exceptions.raise_compiler_error(
            'The term ' ~ term.term ~ ' of the LGD model ' ~ term.model ~ ' uses ' ~ name
            ~ ', which a live loan does not have. In lgd_terms or lgd_published_terms, use one of: '
            ~ columns | join(', ') ~ '.'
        ) }}
    {%- endfor -%}
    {%- set x = 'cast(' ~ term.column_name ~ ' as double)' -%}
    {%- set cut = lgd_number(term.level) -%}
    {%- set value = {
        'number': x,
        'square': x ~ ' * ' ~ x,
        'log': 'ln(case when ' ~ x ~ ' > 0 then ' ~ x ~ ' end)',
        'hinge': '(' ~ x ~ ' - least(' ~ x ~ ', ' ~ cut ~ '))',
        'below': 'cast(' ~ x ~ ' < ' ~ cut ~ ' as double)',
        'above': 'cast(' ~ x ~ ' > ' ~ cut ~ ' as double)',
        'level': 'cast(cast(' ~ term.column_name ~ ' as varchar) = ' ~ sql_string(term.level) ~ ' as double)',
    }[term.kind] -%}
    {{ return(value ~ (' * cast(' ~ term.times ~ ' as double)' if term.times else '')) }}
{%- endmacro %}


{% macro lgd_number(value) -%}
    cast({{ sql_string(value) }} as double)
{%- endmacro %}
