{% macro migration_mart() %}
    {{ return({
        'fits': ['fit_migration'],
        'gates': ['check_migration_samples', 'check_migration_estimates'],
        'coverage': ['migration_coverage'],
        'outputs': ['hazard_ratios', 'book_composition'],
        'settings': {
            'migration_estimator': {'type': 'text', 'choices': ['panel', 'duration']},
            'migration_min_events': {'type': 'integer', 'min': 1},
            'migration_max_iterations': {'type': 'integer', 'min': 1},
            'migration_horizon_years': {'type': 'integer', 'min': 1, 'max': 50},
            'migration_curve_months': {'type': 'integer', 'min': 1, 'max': 600},
            'migration_ages_vintage': {'type': 'boolean'},
            'migration_cohort_months': {'type': 'integer', 'min': 1},
            'migration_bootstrap_draws': {'type': 'integer', 'min': 0},
            'migration_bootstrap_seed': {'type': 'integer', 'min': 0},
        },
    }) }}
{% endmacro %}
