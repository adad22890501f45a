{% macro validation_mart() %}
    {{ return({
        'fits': ['fit_chains'],
        'gates': ['check_validation_samples', 'check_validation_results'],
        'coverage': ['validation_coverage'],
        'outputs': [
            'vintage_curves', 'default_episodes', 'chain_curves', 'pair_fit',
            'backtest_grades', 'backtest_ltv_bands', 'backtest_coefficients',
        ],
        'settings': {
            'eba_absolute_threshold': {'type': 'number', 'min': 0},
            'eba_relative_threshold': {'type': 'number', 'min': 0, 'max': 1},
            'eba_days': {'type': 'integer', 'min': 0},
            'eba_probation_months': {'type': 'integer', 'min': 1},
            'eba_forborne_probation_months': {'type': 'integer', 'min': 1},
            'incidence_default_definition': {'type': 'text'},
            'incidence_min_at_risk': {'type': 'integer', 'min': 1},
            'ifrs9_stage_2_days': {'type': 'integer', 'min': 0},
            'ifrs9_pd_multiple': {'type': 'number', 'min': 1},
            'ifrs9_yearly_steps': {'type': 'integer', 'min': 1},
            'ifrs9_later_step_years': {'type': 'integer', 'min': 1},
            'backtest_cut_off_date': {'type': 'date', 'optional': true},
            'backtest_horizon_months': {'type': 'integer', 'min': 1, 'max': 120},
            'backtest_lgd_share': {'type': 'number', 'min': 0.1, 'max': 0.95},
            'backtest_level': {'type': 'number', 'min': 0.0001, 'max': 0.5},
        },
    }) }}
{% endmacro %}
