{% macro households_mart() %}
    {{ return({
        'fits': ['fit_household_arrears'],
        'gates': ['check_household_samples', 'check_household_results'],
        'coverage': ['households_coverage'],
        'outputs': ['ratios'],
        'settings': {
            'household_country': {'type': 'text', 'optional': true},
            'household_fallback_scenarios': {'type': 'text'},
            'household_max_unknown_share': {'type': 'number', 'min': 0, 'max': 1},
            'household_gdp': {'type': 'number', 'min': 1, 'optional': true},
            'dsti_limit': {'type': 'number', 'min': 0.01, 'max': 5},
            'dsecti_limit': {'type': 'number', 'min': 0.01, 'max': 5},
            'dstcti_limit': {'type': 'number', 'min': 0.01, 'max': 5},
            'further_adult_weight': {'type': 'number', 'min': 0, 'max': 1},
            'child_weight': {'type': 'number', 'min': 0, 'max': 1},
            'arrears_min_cases': {'type': 'integer', 'min': 1},
            'arrears_scan_from': {'type': 'number', 'min': 0, 'below': 'arrears_scan_to'},
            'arrears_scan_to': {'type': 'number', 'min': 0, 'max': 5},
            'arrears_scan_step': {'type': 'number', 'min': 0.001, 'max': 1},
            'price_correction': {'type': 'number', 'min': 0, 'max': 1},
            'lgd_per_price_fall': {'type': 'number', 'min': 0},
        },
    }) }}
{% endmacro %}
