{% macro selection_subject() %}
    {{ return({
        'fits': ['fit_default_probits', 'fit_elgd_regressions'],
        'gates': ['check_selection_samples', 'check_selection_results'],
        'coverage': ['selection_coverage'],
        'outputs': [
            'monthly_default_weights', 'corrected_errors', 'selection_bias', 'elgd_modes', 'ltv_default_rates',
            'lambda_sensitivity', 'ltv_lines', 'applications_by_month', 'selection_descriptive_statistics',
        ],
        'input': ['loans'],
        'can_wait': true,
        'analyses': {
            'selection_default_flags': {'needs': ['loans', 'default_flags']},
            'selection_default_probit': {'needs': ['loans', 'default_flags']},
            'selection_expected_lgd': {
                'title': 'LGD without a loss history',
                'needs': ['loans', 'default_flags', 'terms', 'payments', 'ltv', 'prices'],
            },
            'selection_approval_step': {
                'title': 'Correction for approval',
                'needs': ['loans', 'default_flags', 'applications', 'application_links'],
            },
            'selection_approximation_errors': {
                'needs': ['loans', 'default_flags', 'terms', 'payments', 'ltv', 'prices', 'losses'],
            },
        },
        'settings': {
            'selection_cut_off_date': {
                'default': none, 'type': 'date', 'optional': true,
                'about': 'The date to which the default flags refer. By default it is the latest date in the loan and '
                    'application data.',
            },
            'selection_default_definition': {
                'default': 'dpd_90', 'type': 'text',
                'about': 'The definition of default for a loan that has snapshots and no is_defaulted flag.',
            },
            'selection_missed_instalments': {
                'default': 3, 'type': 'integer', 'min': 0,
                'about': 'The number of instalments that a loan has missed when it defaults. The earliest possible default '
                    'is in the month after.',
            },
            'selection_workout_months': {
                'default': 5, 'type': 'integer', 'min': 0,
                'about': 'The number of months from default to the sale of the property in the selection study.',
            },
            'selection_haircut': {
                'default': 0.2, 'type': 'number', 'min': 0, 'max': 1,
                'about': "The discount on a forced sale in the selection study, as a fraction of the property's value.",
            },
            'selection_exposure': {
                'default': 'instalments', 'type': 'text', 'choices': ['instalments', 'principal'],
                'about': 'How exposure at default is measured: as all the unpaid instalments, undiscounted, or as the '
                    'principal outstanding.',
            },
            'selection_detailed_loans': {
                'default': 10000, 'type': 'integer', 'min': 0,
                'about': 'The table selection.monthly_default_weights gives the monthly detail of at most this many loans.',
            },
            'selection_max_fit_rows': {
                'default': 200000, 'type': 'integer', 'min': 100,
                'about': 'A fit with more rows than this takes a random sample of about this many.',
            },
            'selection_sample_seed': {
                'default': 1, 'type': 'integer',
                'about': 'The random seed of that sample.',
            },
            'selection_max_categories': {
                'default': 30, 'type': 'integer', 'min': 2,
                'about': 'At most this many values of a categorical variable get a term of their own. Rarer values are '
                    'merged with the base category.',
            },
            'selection_max_correlation': {
                'default': 0.99, 'type': 'number', 'min': 0.5, 'max': 0.999,
                'about': 'The joint probit is rejected when the correlation between its approval and default errors is beyond this.',
            },
            'selection_bandwidths': {
                'default': [0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09], 'type': 'list',
                'about': "The bandwidths at which the density of expected LGD is drawn, in addition to Silverman's rule of "
                    "thumb.",
            },
            'selection_mode_prominence': {
                'default': 0.05, 'type': 'number', 'min': 0, 'max': 1,
                'about': 'A peak of the density counts as a mode if it rises above the nearest dip by this share of the highest peak.',
            },
            'selection_histogram_width': {
                'default': 0.01, 'type': 'number', 'min': 0.001, 'max': 0.1,
                'about': 'The width of the bins in selection.ltv_histogram, as a fraction.',
            },
            'selection_max_error': {
                'default': 0.1, 'type': 'number', 'min': 0,
                'about': 'Warn when expected LGD differs from realised losses by more than this on average.',
            },
            'bunching_window': {
                'default': 0.02, 'type': 'number', 'min': 0.001, 'below': 'bunching_span',
                'about': "The test for bunching counts the loans whose LTV is up to this far below a band's limit.",
            },
            'bunching_hole': {
                'default': 0.05, 'type': 'number', 'min': 0, 'below': 'bunching_span',
                'about': 'LTVs up to this far above the limit are not used to estimate the normal count, because bunching '
                    'may have drawn loans away from there.',
            },
            'bunching_span': {
                'default': 0.15, 'type': 'number', 'max': 1,
                'about': 'The normal count is estimated from the LTVs up to this far on either side of the limit.',
            },
        },
    }) }}
{% endmacro %}
