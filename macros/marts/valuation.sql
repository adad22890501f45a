{% macro valuation_mart() %}
    {{ return({
        'fits': ['fit_valuation'],
        'gates': ['check_valuation_samples', 'check_valuation_results'],
        'coverage': ['valuation_coverage'],
        'outputs': ['johansen_tests'],
        'settings': {
            'valuation_fundamentals': {'type': 'list'},
            'valuation_min_quarters': {'type': 'integer', 'min': 20},
            'valuation_max_lags': {'type': 'integer', 'min': 0, 'max': 12},
            'valuation_lag_criterion': {'type': 'text', 'choices': ['aic', 'bic', 'hqic']},
            'valuation_test_level': {'type': 'number', 'choices': [0.1, 0.05, 0.01]},
            'new_buyer_rate_shocks_bp': {'type': 'list'},
        },
    }) }}
{% endmacro %}
