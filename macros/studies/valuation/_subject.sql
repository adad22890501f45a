{% macro valuation_subject() %}
    {{ return({
        'fits': ['fit_valuation'],
        'gates': ['check_valuation_samples', 'check_valuation_results'],
        'coverage': ['valuation_coverage', 'affordability_coverage'],
        'outputs': ['johansen_tests', 'latest_by_place', 'existing_borrowers'],
        'input': ['fundamentals', 'price_ratios'],
        'always': ['affordability', 'affordability_coverage'],
        'analyses': {
            'valuation_overvaluation': {'title': 'Overvaluation', 'needs': ['real_prices', 'fundamentals']},
            'valuation_price_ratios': {'title': 'Price ratios', 'needs': ['price_ratios']},
        },
        'settings': {
            'valuation_fundamentals': {
                'default': ['log_income', 'log_housing_stock', 'real_rate_pct', 'macroprudential_index'], 'type': 'list',
                'about': 'The fundamentals that may explain house prices. Each is used for the places that have its series.',
            },
            'valuation_min_quarters': {
                'default': 40, 'type': 'integer', 'min': 20,
                'about': 'The valuation model needs at least this many consecutive quarters. So does the long-run mean of '
                    'a price ratio.',
            },
            'valuation_max_lags': {
                'default': 4, 'type': 'integer', 'min': 0, 'max': 12,
                'about': 'The model tries up to this many lagged quarterly changes.',
            },
            'valuation_lag_criterion': {
                'default': 'bic', 'type': 'text', 'choices': ['aic', 'bic', 'hqic'],
                'about': 'The information criterion that chooses the number of lags.',
            },
            'valuation_test_level': {
                'default': 0.05, 'type': 'number', 'choices': [0.1, 0.05, 0.01],
                'about': 'The significance level of the test for a long-run relation between prices and fundamentals.',
            },
            'valuation_bootstrap_draws': {
                'default': 399, 'type': 'integer', 'min': 99,
                'about': 'The number of bootstrap draws for that test and for the intervals.',
            },
            'existing_borrower_dsti': {
                'default': 0.3, 'type': 'number', 'min': 0.01, 'max': 5,
                'about': 'The share of income that the example borrower in valuation.existing_borrowers spends on debt '
                    'service at the start.',
            },
            'existing_borrower_years': {
                'default': 4, 'type': 'integer', 'min': 1,
                'about': 'That borrower is followed over this many years, up to the latest mortgage rate.',
            },
            'existing_borrower_term_months': {
                'default': 300, 'type': 'integer', 'min': 1,
                'about': "The months left on that borrower's loan.",
            },
            'new_buyer_rate_shocks_bp': {
                'default': [0, 100, 200, 300], 'type': 'list',
                'about': "The rises in interest rates, in basis points, under which a new buyer's instalment is shown.",
            },
        },
    }) }}
{% endmacro %}
