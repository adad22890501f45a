{% macro validation_subject() %}
    {{ return({
        'fits': ['fit_chains'],
        'gates': ['check_validation_samples', 'check_validation_results'],
        'coverage': ['validation_coverage'],
        'outputs': [
            'vintage_curves', 'default_episodes', 'chain_curves', 'pair_fit', 'backtest_grades', 'backtest_ltv_bands',
            'backtest_coefficients',
        ],
        'input': ['loans'],
        'can_wait': true,
        'never_waits': ['ifrs9_losses', 'ifrs9_stages'],
        'analyses': {
            'validation_roll_rates': {'title': 'Roll rates and default rates', 'needs': ['loans', 'arrears_history']},
            'validation_four_state': {'needs': ['loans', 'arrears_history']},
            'validation_ifrs9': {'needs': ['loans', 'balances']},
            'validation_incidence': {'needs': ['loans', 'defaults']},
            'validation_default_rates': {'needs': ['loans', 'defaults']},
            'validation_eba_defaults': {'needs': ['loans', 'arrears']},
        },
        'settings': {
            'incidence_default_definition': {
                'default': 'dpd_90', 'type': 'text',
                'about': 'The definition of default for the incidence curves, vintage curves and default rates. A lender '
                    'that reports no arrears uses `reported`.',
            },
            'incidence_min_at_risk': {
                'default': 30, 'type': 'integer', 'min': 1,
                'about': 'Warn when fewer loans than this are at risk at some age.',
            },
            'backtest_cut_off_date': {
                'default': none, 'type': 'date', 'optional': true,
                'about': "The studies' back-tests fit on data up to the end of this month. By default PD models stop one "
                    "horizon before the last report, and LGD models follow backtest_lgd_share.",
            },
            'backtest_horizon_months': {
                'default': 12, 'type': 'integer', 'min': 1, 'max': 120,
                'about': "The number of months after the cut-off over which the studies' PDs are compared with actual "
                    "defaults.",
            },
            'backtest_lgd_share': {
                'default': 0.7, 'type': 'number', 'min': 0.1, 'max': 0.95,
                'about': 'With no cut-off date, LGD models are fitted up to the quarter by which this fraction of the '
                    'losses was known, and are tested on the rest.',
            },
            'backtest_level': {
                'default': 0.05, 'type': 'number', 'min': 0.0001, 'max': 0.5,
                'about': 'A back-test fails when its p-value is under this.',
            },
        },
    }) }}
{% endmacro %}
