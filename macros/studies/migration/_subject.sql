{% macro migration_subject() %}
    {{ return({
        'fits': ['fit_migration'],
        'gates': ['check_migration_samples', 'check_migration_estimates'],
        'coverage': ['migration_coverage'],
        'outputs': ['hazard_ratios', 'book_composition'],
        'input': ['loans'],
        'can_wait': true,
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
                'about': "The estimator behind the migration study's expected loss and its models with covariates. Use "
                    "duration only on monthly data.",
            },
            'migration_min_events': {
                'default': 5, 'type': 'integer', 'min': 1,
                'about': 'A group of loans needs this many impairments, cures and defaults for each coefficient. With '
                    'fewer, it uses the model of the whole book.',
            },
            'migration_max_iterations': {
                'default': 50, 'type': 'integer', 'min': 1,
                'about': 'A fit that has not converged after this many Newton steps is abandoned.',
            },
            'migration_horizon_years': {
                'default': 3, 'type': 'integer', 'min': 1, 'max': 50,
                'about': "The number of years that the migration study's expected loss and PD by loan age cover.",
            },
            'migration_curve_months': {
                'default': 120, 'type': 'integer', 'min': 1, 'max': 600,
                'about': 'The length of the survival curves, in months.',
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
                'about': 'The length of each window of the cohort estimator, in months.',
            },
            'migration_bootstrap_draws': {
                'default': 100000, 'type': 'integer', 'min': 0,
                'about': 'The number of times that loans are resampled to give the duration curves their confidence bands. '
                    'With zero, the bands come from the delta method.',
            },
            'migration_bootstrap_seed': {
                'default': 1, 'type': 'integer', 'min': 0,
                'about': 'The random seed of those resamples.',
            },
        },
    }) }}
{% endmacro %}
