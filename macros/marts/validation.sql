{% macro validation_mart() %}
    {{ return({
        'fits': [],
        'gates': [],
        'coverage': [],
        'outputs': [],
        'settings': {
            'eba_absolute_threshold': {'type': 'number', 'min': 0, 'default': 100},
            'eba_relative_threshold': {'type': 'number', 'min': 0, 'max': 1, 'default': 0.01},
            'eba_days': {'type': 'integer', 'min': 0, 'default': 90},
            'eba_probation_months': {'type': 'integer', 'min': 1, 'default': 3},
            'eba_forborne_probation_months': {'type': 'integer', 'min': 1, 'default': 12},
            'incidence_default_definition': {'type': 'text', 'default': 'dpd_90'},
            'incidence_min_at_risk': {'type': 'integer', 'min': 1, 'default': 30},
            'ifrs9_stage_2_days': {'type': 'integer', 'min': 0, 'default': 30},
            'ifrs9_pd_multiple': {'type': 'number', 'min': 1, 'default': 2.0},
            'ifrs9_yearly_steps': {'type': 'integer', 'min': 1, 'default': 5},
            'ifrs9_later_step_years': {'type': 'integer', 'min': 1, 'default': 5},
            'backtest_cut_off_date': {'type': 'date', 'optional': true, 'default': none},
            'backtest_horizon_months': {'type': 'integer', 'min': 1, 'max': 120, 'default': 12},
            'backtest_lgd_share': {'type': 'number', 'min': 0.1, 'max': 0.95, 'default': 0.7},
            'backtest_level': {'type': 'number', 'min': 0.0001, 'max': 0.5, 'default': 0.05},
        },
    }) }}
{% endmacro %}
