{% macro stress_subject() %}
    {{ return({
        'input': ['loans'],
        'gates': ['check_stress'],
        'coverage': ['stress_coverage'],
        'outputs': ['stress_eba_paths', 'stress_segments', 'stress_reverse', 'stress_caps_by_year', 'stress_standards'],
        'analyses': {
            'stress.paths': {'title': 'Stress test', 'needs': ['loans', 'snapshots', 'balances']},
            'stress.lending_caps': {'title': 'Lending caps', 'needs': ['loans']},
        },
        'settings': {
            'stress_years': {
                'default': 3, 'type': 'integer', 'min': 1, 'max': 9,
                'about': 'The length of the stress test.',
            },
            'irb_cyclicality': {
                'default': 0.3, 'type': 'number', 'min': 0, 'max': 1,
                'about': "In a stress, a loan's long-run PD moves by the move in its one-year PD, raised to this power. "
                    '0 holds it.',
            },
            'stress_price_falls_pct': {
                'default': [0, 10, 20, 30, 40], 'type': 'list',
                'about': 'The falls in house prices of stress.grid.',
            },
            'stress_unemployment_rises_pct': {
                'default': [0, 2, 4, 8], 'type': 'list',
                'about': 'Its rises in unemployment, in points.',
            },
            'stress_reverse_scenario': {
                'default': 'severe', 'type': 'text',
                'about': 'The scenario that the reverse stress test scales up and down.',
            },
            'stress_sample_loans': {
                'default': 2000, 'type': 'integer', 'min': 100,
                'about': 'The grid, the reverse test and the split by driver project about this many loans, and at '
                    'least a tenth as many of each lender.',
            },
            'lending_cap_sample_loans': {
                'default': 1000, 'type': 'integer', 'min': 30,
                'about': "About this many of the loans that a cap binds are projected, for the past and again for the "
                    'latest year.',
            },
        },
    }) }}
{% endmacro %}
