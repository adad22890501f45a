{% macro migration_subject() %}
    {{ return({
        'fits': ['fit_migration'],
        'gates': ['check_migration_samples', 'check_migration_estimates'],
        'coverage': ['migration_coverage'],
        'outputs': ['hazard_ratios', 'book_composition'],
        'input': ['loans'],
        'analyses': {
            'migration_panel_curves': {'title': 'Migration and default curves', 'needs': ['loans', 'arrears_history']},
            'migration_duration_curves': {'needs': ['loans', 'arrears_history']},
            'migration_cohort_curves': {'needs': ['loans', 'arrears_history']},
            'migration_expected_loss': {
                'title': 'Expected loss',
                'needs': ['loans', 'arrears', 'balances', 'ltv', 'prices'],
            },
        },
        'settings': {
            'migration_estimator': {
                'default': 'panel', 'type': 'text', 'choices': ['panel', 'duration'],
                'about': 'Estimator of the models with covariates, and so of expected loss: panel or duration.',
            },
            'migration_min_events': {
                'default': 5, 'type': 'integer', 'min': 1,
                'about': 'A group of loans needs this many impairments, cures and defaults for each coefficient. With fewer, it takes a pooled model.',
            },
            'migration_max_iterations': {
                'default': 50, 'type': 'integer', 'min': 1,
                'about': 'Newton steps after which a fit counts as not converged.',
            },
            'migration_horizon_years': {
                'default': 3, 'type': 'integer', 'min': 1, 'max': 50,
                'about': 'Years covered by expected loss and by default probability by vintage.',
            },
            'migration_curve_months': {
                'default': 120, 'type': 'integer', 'min': 1, 'max': 600,
                'about': 'Length of the survival curves, in months.',
            },
            'migration_ages_vintage': {
                'default': false, 'type': 'boolean',
                'about': "Let each loan grow older over the horizon. By default its age is held at the reporting date, as in the study.",
            },
            'migration_scores_by_region': {
                'default': false, 'type': 'boolean',
                'about': "Score each loan with its region's model where there is one, in place of its lender's.",
            },
            'migration_cohort_months': {
                'default': 12, 'type': 'integer', 'min': 1,
                'about': "Length of the cohort estimator's windows.",
            },
            'migration_bootstrap_draws': {
                'default': 100000, 'type': 'integer', 'min': 0,
                'about': "Bootstrap resamples of loans for the duration curves' bands. With 0, the bands come from the delta method.",
            },
            'migration_bootstrap_seed': {
                'default': 1, 'type': 'integer', 'min': 0,
                'about': "Random seed of the resamples behind the duration curves' bands.",
            },
        },
    }) }}
{% endmacro %}
