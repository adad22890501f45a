{% macro households_subject() %}
    {{ return({
        'fits': ['fit_household_arrears'],
        'gates': ['check_household_samples', 'check_household_results'],
        'coverage': ['households_coverage'],
        'outputs': ['ratios'],
        'input': ['survey'],
        'analyses': {
            'households_ratios': {'needs': ['survey']},
            'households_scenarios': {},
            'households_terciles': {},
            'households_arrears_logit': {},
            'households_cut_off_scan': {},
            'households_policies': {},
            'households_reverse_stress': {},
            'households_at_risk': {'title': 'Household stress test', 'needs': ['survey', 'household_loans']},
            'households_capital': {'title': 'Bank capital', 'needs': ['survey', 'household_loans', 'banks']},
        },
        'settings': {
            'household_country': {
                'default': none, 'type': 'text', 'optional': true,
                'about': 'Country whose latest survey is stressed. Null takes the one with the most households.',
            },
            'household_fallback_scenarios': {
                'default': 'EA', 'type': 'text',
                'about': 'Scenario set for a country that has none of its own.',
            },
            'household_max_unknown_share': {
                'default': 0.05, 'type': 'number', 'min': 0, 'max': 1,
                'about': 'A share at risk is null when more of its base than this cannot be judged.',
            },
            'household_gdp': {
                'default': none, 'type': 'number', 'min': 1, 'optional': true,
                'about': "Yearly GDP in the survey's currency units. Null takes the yearly gdp series.",
            },
            'dsti_limit': {
                'default': 0.4, 'type': 'number', 'min': 0.01, 'max': 5,
                'about': 'Debt service over income from which a household is overindebted.',
            },
            'dsecti_limit': {
                'default': 0.7, 'type': 'number', 'min': 0.01, 'max': 5,
                'about': 'Debt service and essentials over income from which it is financially vulnerable.',
            },
            'dstcti_limit': {
                'default': 1.0, 'type': 'number', 'min': 0.01, 'max': 5,
                'about': 'Debt service and all consumption over income above which it is economically vulnerable.',
            },
            'further_adult_weight': {
                'default': 0.5, 'type': 'number', 'min': 0, 'max': 1,
                'about': 'Equivalence scale: each member of 14 or over after the first.',
            },
            'child_weight': {
                'default': 0.3, 'type': 'number', 'min': 0, 'max': 1,
                'about': 'Equivalence scale: each child.',
            },
            'arrears_min_cases': {
                'default': 10, 'type': 'integer', 'min': 1,
                'about': 'Fewest households in arrears, and not, on each side of a cut-off for the logit to be fitted.',
            },
            'arrears_scan_from': {
                'default': 0.3, 'type': 'number', 'min': 0, 'below': 'arrears_scan_to',
                'about': 'Lowest cut-off scanned.',
            },
            'arrears_scan_to': {
                'default': 0.9, 'type': 'number', 'min': 0, 'max': 5,
                'about': 'Highest cut-off scanned.',
            },
            'arrears_scan_step': {
                'default': 0.01, 'type': 'number', 'min': 0.001, 'max': 1,
                'about': 'Distance between scanned cut-offs.',
            },
            'price_correction': {
                'default': 0.2, 'type': 'number', 'min': 0, 'max': 1,
                'about': 'Fall in house prices in the bank capital stress.',
            },
            'lgd_per_price_fall': {
                'default': 1.0, 'type': 'number', 'min': 0,
                'about': 'Points of mortgage LGD added by each point of fall in house prices.',
            },
        },
    }) }}
{% endmacro %}
