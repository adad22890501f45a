{#
    What an analysis can need: its wording, and the facts of which any one meets it. A fact is an input table, one of its
    columns, or a series. The subjects' analyses name these, and both quality.coverage and `lienhouse inspect` read them.
#}
{% macro declared_needs() %}
    {{ return({
        'loans': {'words': 'loans', 'facts': ['loans']},
        'snapshots': {'words': 'rows in snapshots/', 'facts': ['snapshots']},
        'arrears': {
            'words': 'days_past_due or months_past_due in snapshots',
            'facts': ['snapshots.days_past_due', 'snapshots.months_past_due'],
        },
        'arrears_history': {
            'words': 'days_past_due or months_past_due in snapshots, at two dates or more',
            'facts': ['snapshots.days_past_due', 'snapshots.months_past_due'],
        },
        'defaults': {
            'words': 'arrears in snapshots, or default_date in loans',
            'facts': [
                'snapshots.days_past_due', 'snapshots.months_past_due', 'snapshots.overdue_amount',
                'snapshots.exit_reason', 'loans.default_date',
            ],
        },
        'default_flags': {
            'words': 'arrears in snapshots, or is_defaulted in loans',
            'facts': [
                'snapshots.days_past_due', 'snapshots.months_past_due', 'snapshots.overdue_amount',
                'snapshots.exit_reason', 'loans.default_date', 'loans.is_defaulted',
            ],
        },
        'default_dates': {'words': 'default_date on defaulted loans', 'facts': ['loans.default_date']},
        'overdue_amounts': {
            'words': 'overdue_amount, or days past due and an instalment (or a rate and term)',
            'facts': ['snapshots.overdue_amount', 'snapshots.days_past_due', 'snapshots.months_past_due'],
        },
        'balances': {'words': 'balance in snapshots', 'facts': ['snapshots.balance']},
        'ltv': {
            'words': 'property_value or original_ltv_pct in loans',
            'facts': ['loans.property_value', 'loans.original_ltv_pct'],
        },
        'losses': {'words': 'realised_loss in loans', 'facts': ['loans.realised_loss']},
        'terms': {'words': 'term_months in loans', 'facts': ['loans.term_months']},
        'payments': {
            'words': 'instalment or interest_rate_pct in loans',
            'facts': ['loans.instalment', 'loans.interest_rate_pct'],
        },
        'applications': {'words': 'applications', 'facts': ['applications']},
        'application_links': {'words': 'application_id in loans', 'facts': ['loans.application_id']},
        'survey': {'words': 'a survey in households/ or scf/', 'facts': ['households']},
        'household_loans': {'words': 'household_loans', 'facts': ['household_loans']},
        'banks': {'words': 'banks', 'facts': ['banks']},
        'prices': {'words': 'the series hpi_nominal', 'facts': ['hpi_nominal']},
        'real_prices': {'words': 'the series hpi_real, or hpi_nominal and cpi', 'facts': ['hpi_real']},
        'any_prices': {'words': 'the series hpi_nominal or hpi_real', 'facts': ['hpi_nominal', 'hpi_real']},
        'yields': {'words': 'the series yield_10y_pct', 'facts': ['yield_10y_pct']},
        'fundamentals': {
            'words': 'one of the series disposable_income_real, housing_stock, mortgage_rate_pct, by month or quarter',
            'facts': ['disposable_income_real', 'housing_stock', 'mortgage_rate_pct'],
        },
        'price_ratios': {
            'words': 'the series price_to_income or price_to_rent',
            'facts': ['price_to_income', 'price_to_rent'],
        },
    }) }}
{% endmacro %}


{# Some needs, as a sentence. #}
{% macro in_words(names) %}
    {% set declared, words = declared_needs(), [] %}
    {% for name in names %}
        {% do words.append(declared[name].words) %}
    {% endfor %}
    {{ return(('Needs all of these: ' if words | length > 1 else 'Needs ') ~ words | join('; ') ~ '.') }}
{% endmacro %}


{# What an analysis is declared to need, as SQL text. #}
{% macro need_of(analysis) %}
    {% for subject in subjects().values() if analysis in subject.get('analyses', {}) %}
        {{ return(sql_string(in_words(subject.analyses[analysis].needs))) }}
    {% endfor %}
    {{ exceptions.raise_compiler_error('No subject declares the analysis ' ~ analysis ~ '.') }}
{% endmacro %}
