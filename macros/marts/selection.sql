{% macro selection_mart() %}
    {{ return({
        'fits': ['fit_default_probits', 'fit_elgd_regressions'],
        'gates': ['check_selection_samples', 'check_selection_results'],
        'coverage': ['selection_coverage'],
        'outputs': [
            'monthly_default_weights', 'corrected_errors', 'selection_bias', 'elgd_modes', 'ltv_default_rates',
        ],
        'settings': {
            'selection_cut_off_date': {'type': 'date', 'optional': true},
            'selection_default_definition': {'type': 'text'},
            'selection_missed_instalments': {'type': 'integer', 'min': 0},
            'selection_workout_months': {'type': 'integer', 'min': 0},
            'selection_haircut': {'type': 'number', 'min': 0, 'max': 1},
            'selection_exposure': {'type': 'text', 'choices': ['instalments', 'principal']},
            'selection_detailed_loans': {'type': 'integer', 'min': 0},
            'selection_max_fit_rows': {'type': 'integer', 'min': 100},
            'selection_sample_seed': {'type': 'integer'},
            'selection_max_categories': {'type': 'integer', 'min': 2},
            'selection_max_correlation': {'type': 'number', 'min': 0.5, 'max': 0.999},
            'selection_bandwidths': {'type': 'list'},
            'selection_mode_prominence': {'type': 'number', 'min': 0, 'max': 1},
            'selection_histogram_width': {'type': 'number', 'min': 0.001, 'max': 0.1},
            'selection_max_error': {'type': 'number', 'min': 0},
            'bunching_window': {'type': 'number', 'min': 0.001, 'below': 'bunching_span'},
            'bunching_hole': {'type': 'number', 'min': 0, 'below': 'bunching_span'},
            'bunching_span': {'type': 'number', 'max': 1},
        },
    }) }}
{% endmacro %}
