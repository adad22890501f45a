{% macro capital_subject() %}
    {{ return({
        'input': ['loans'],
        'gates': ['check_capital'],
        'coverage': ['capital_coverage'],
        'analyses': {
            'capital.risk_weights': {'title': 'CRR3 risk weights', 'needs': ['loans', 'snapshots', 'balances']},
            'capital.cet1': {'needs': ['loans', 'snapshots', 'banks']},
        },
        'settings': {
            'capital_approach': {
                'default': 'standardised', 'type': 'text', 'choices': ['standardised', 'irb'],
                'about': 'The risk weights behind the CET1 ratio of a lender that gives no capital_approach in banks/: '
                    'standardised or irb.',
            },
            'capital_downturn_scenario': {
                'default': 'severe', 'type': 'text',
                'about': "The scenario under which a loan's LGD is its downturn LGD.",
            },
            'capital_property_value': {
                'default': 'lower', 'type': 'text', 'choices': ['lower', 'indexed', 'origination'],
                'about': 'The value in the standardised weight: that at origination, the indexed one, or the lower of '
                    'the two.',
            },
            'capital_buy_to_let_is_income_producing': {
                'default': true, 'type': 'boolean',
                'about': 'Whether buy-to-let loans take the standardised weights of income-producing property.',
            },
            'capital_rules_year': {
                'default': none, 'type': 'integer', 'min': 1901, 'max': 2100, 'optional': true,
                'about': "The year whose output floor applies at the reporting month. Null takes the reporting month's, "
                    'or the first in output_floors if that is later.',
            },
            'npl_backstop_from': {
                'default': '2019-04-26', 'type': 'date',
                'about': 'The NPL backstop is deducted for loans granted on or after this day.',
            },
            'capital_exposure_tolerance': {
                'default': 0.1, 'type': 'number', 'min': 0,
                'about': "Warn when a lender's mortgages in the register differ from those in banks/ by more than this "
                    'share of the latter.',
            },
            'capital_scale_to_banks': {
                'default': false, 'type': 'boolean',
                'about': "Whether the register is a sample. If so, its losses and risk-weighted assets are scaled to each "
                    "bank's mortgage_exposure before they enter the CET1 ratio.",
            },
        },
    }) }}
{% endmacro %}
