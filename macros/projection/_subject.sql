{% macro projection_subject() %}
    {{ return({
        'fits': ['fit_projection'],
        'gates': ['check_projection'],
        'coverage': ['projection_coverage'],
        'input': ['loans'],
        'can_wait': ['backtest_projection', 'projection_backtests'],
        'analyses': {
            'projection.loans': {
                'title': 'PD, LGD and expected loss under each scenario',
                'needs': ['loans', 'snapshots', 'balances'],
            },
            'projection.fit': {'needs': ['loans', 'snapshots', 'defaults', 'losses']},
        },
        'settings': {
            'projection_default_definition': {
                'default': 'standard', 'type': 'text', 'choices': ['standard', 'eba', 'reported'],
                'about': 'The default behind PD, LGD, staging and back-tests: standard (90 days past due, unlikely to '
                    'pay or liquidated), eba or reported. A loan with no arrears history uses its reported default.',
            },
            'projection_use_priors': {
                'default': true, 'type': 'boolean',
                'about': 'Whether each effect starts from its prior in projection_terms. With false, the book alone '
                    'decides, and a short or calm history can make a stress look harmless.',
            },
            'projection_sample_rows': {
                'default': 25000, 'type': 'integer', 'min': 1000,
                'about': 'The fit takes about this many rows at most of each kind of move, and weights them.',
            },
            'projection_min_losses': {
                'default': 50, 'type': 'integer', 'min': 10,
                'about': 'With fewer realised losses than this, severity is built from projection_costs instead of '
                    'being fitted.',
            },
            'projection_backtest_years': {
                'default': 10, 'type': 'integer', 'min': 0,
                'about': 'The model is refitted and tested at this many of the latest year-ends. 0 skips the '
                    'back-tests.',
            },
        },
    }) }}
{% endmacro %}
