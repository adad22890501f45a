{% macro valuation_subject() %}
    {{ return({
        'fits': ['fit_valuation'],
        'gates': ['check_valuation_samples', 'check_valuation_results'],
        'coverage': ['valuation_coverage', 'affordability_coverage'],
        'outputs': ['johansen_tests'],
        'input': ['fundamentals', 'price_ratios'],
        'always': ['affordability', 'affordability_coverage'],
        'analyses': {
            'valuation_overvaluation': {'title': 'Overvaluation', 'needs': ['real_prices', 'fundamentals']},
            'valuation_price_ratios': {'title': 'Price ratios', 'needs': ['price_ratios']},
        },
        'settings': {
            'valuation_fundamentals': {
                'default': ['log_income', 'log_housing_stock', 'real_rate_pct', 'macroprudential_index'], 'type': 'list',
                'about': 'Used where they exist.',
            },
            'valuation_min_quarters': {
                'default': 40, 'type': 'integer', 'min': 20,
                'about': 'Shortest unbroken run of quarters for the model, and fewest for a long-run mean.',
            },
            'valuation_max_lags': {
                'default': 4, 'type': 'integer', 'min': 0, 'max': 12,
                'about': 'Most lagged differences tried.',
            },
            'valuation_lag_criterion': {
                'default': 'bic', 'type': 'text', 'choices': ['aic', 'bic', 'hqic'],
                'about': 'aic, bic or hqic.',
            },
            'valuation_test_level': {
                'default': 0.05, 'type': 'number', 'choices': [0.1, 0.05, 0.01],
                'about': 'Size of the Johansen test: 0.10, 0.05 or 0.01.',
            },
            'new_buyer_rate_shocks_bp': {
                'default': [0, 100, 200, 300], 'type': 'list',
                'about': "Rate rises under which a new buyer's instalment is shown.",
            },
        },
    }) }}
{% endmacro %}
