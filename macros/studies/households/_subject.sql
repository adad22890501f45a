{% macro households_subject() %}
    {{ return({
        'fits': ['fit_household_arrears'],
        'gates': ['check_household_samples', 'check_household_results'],
        'coverage': ['households_coverage'],
        'outputs': ['ratios', 'survey_profile', 'country_comparison'],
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
                'about': 'The country whose latest survey is stressed in full. By default it is the one with the most households.',
            },
            'household_fallback_scenarios': {
                'default': 'EA', 'type': 'text',
                'about': 'The set of household scenarios to use for a country that has none of its own.',
            },
            'household_max_unknown_share': {
                'default': 0.05, 'type': 'number', 'min': 0, 'max': 1,
                'about': 'A share at risk is not reported if more than this fraction of the households or debt cannot be '
                    'tested, because the survey lacks an item.',
            },
            'household_gdp': {
                'default': none, 'type': 'number', 'min': 1, 'optional': true,
                'about': "GDP in the base year, in the survey's currency units. By default it comes from the yearly gdp series.",
            },
            'household_durables_share': {
                'default': 0, 'type': 'number', 'min': 0, 'max': 0.9,
                'about': 'The share of all consumption that goes on durables, renovation and insurance, if the survey '
                    'leaves these out. Ageing adds it to other consumption.',
            },
            'household_overvaluation': {
                'default': none, 'type': 'number', 'min': -0.9, 'max': 5, 'optional': true,
                'about': "Your own figure for the overvaluation of house prices, such as 0.2. It replaces the valuation "
                    "model's in the household study's bank capital stress.",
            },
            'dsti_limit': {
                'default': 0.4, 'type': 'number', 'min': 0.01, 'max': 5,
                'about': 'A household is overindebted when debt service takes this share of income or more.',
            },
            'dsecti_limit': {
                'default': 0.7, 'type': 'number', 'min': 0.01, 'max': 5,
                'about': 'A household is financially vulnerable when debt service and essentials take this share of income or more.',
            },
            'dstcti_limit': {
                'default': 1.0, 'type': 'number', 'min': 0.01, 'max': 5,
                'about': 'A household is economically vulnerable when debt service and all consumption take more than this share of income.',
            },
            'further_adult_weight': {
                'default': 0.5, 'type': 'number', 'min': 0, 'max': 1,
                'about': 'When income is adjusted for household size, the first adult counts as 1 and each further member '
                    'aged 14 or over as this much.',
            },
            'child_weight': {
                'default': 0.3, 'type': 'number', 'min': 0, 'max': 1,
                'about': 'In the same adjustment, each child counts as this much.',
            },
            'arrears_min_cases': {
                'default': 10, 'type': 'integer', 'min': 1,
                'about': 'The arrears logit needs this many households in arrears, and this many not in arrears, on each side of the cut-off.',
            },
            'arrears_scan_from': {
                'default': 0.3, 'type': 'number', 'min': 0, 'below': 'arrears_scan_to',
                'about': 'The lowest ratio tried in the search for the cut-off that best predicts arrears.',
            },
            'arrears_scan_to': {
                'default': 0.9, 'type': 'number', 'min': 0, 'max': 5,
                'about': 'The highest ratio tried in that search.',
            },
            'arrears_scan_step': {
                'default': 0.01, 'type': 'number', 'min': 0.001, 'max': 1,
                'about': 'The step between the ratios tried in that search.',
            },
            'price_correction': {
                'default': 0.2, 'type': 'number', 'min': 0, 'max': 1,
                'about': 'The fall in house prices, as a fraction, that the household study assumes when it stresses bank '
                    'capital.',
            },
            'lgd_per_price_fall': {
                'default': 1.0, 'type': 'number', 'min': 0,
                'about': 'In the household study, each percentage point of fall in house prices adds this many points to '
                    'mortgage LGD.',
            },
        },
    }) }}
{% endmacro %}
