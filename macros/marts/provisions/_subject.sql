{% macro provisions_subject() %}
    {{ return({
        'gates': ['check_provisions'],
        'coverage': ['provisions_coverage'],
        'outputs': ['provision_scenario_totals', 'provision_vintages', 'provision_segments'],
        'input': ['loans'],
        'analyses': {
            'provisions': {'title': 'IFRS 9 and CECL provisions', 'needs': ['loans', 'balances']},
            'provision_movements': {'needs': ['loans', 'balances']},
        },
        'settings': {
            'ifrs9_stage_2_days': {
                'default': 30, 'type': 'integer', 'min': 0,
                'about': 'More days past due than this put a loan in stage 2.',
            },
            'ifrs9_pd_multiple': {
                'default': 2.0, 'type': 'number', 'min': 1,
                'about': 'A loan is in stage 2 if its PD for its remaining life is above this multiple of the one '
                    'expected at origination.',
            },
            'ifrs9_low_risk_pd': {
                'default': none, 'type': 'number', 'min': 0, 'max': 1, 'optional': true,
                'about': 'The low-risk exemption: a rise in PD does not move a loan to stage 2 while its 12-month PD '
                    'is at most this fraction. Null exempts no loan.',
            },
            'ifrs9_yearly_steps': {
                'default': 5, 'type': 'integer', 'min': 1,
                'about': 'Accepted from release 0.1.0, where it set the steps of the lifetime sum. Loss is now summed '
                    'month by month, which is finer than any value of it.',
            },
            'ifrs9_later_step_years': {
                'default': 5, 'type': 'integer', 'min': 1,
                'about': 'The same.',
            },
            'cecl_forecast_months': {
                'default': none, 'type': 'integer', 'min': 0, 'max': 480, 'optional': true,
                'about': "CECL's reasonable and supportable period, after which every scenario reverts to the long "
                    'run. Null follows each scenario to its own end, and reverts from there.',
            },
            'cecl_reversion_months': {
                'default': 12, 'type': 'integer', 'min': 0, 'max': 480,
                'about': 'With cecl_forecast_months, the months over which the economy reverts in a straight line.',
            },
        },
    }) }}
{% endmacro %}
