{% macro lgd_subject() %}
    {{ return({
        'fits': ['fit_lgd'],
        'gates': ['check_lgd_samples', 'check_lgd_estimates'],
        'coverage': ['lgd_coverage'],
        'outputs': [
            'lgd_descriptive_statistics', 'lgd_losses_by_year', 'lgd_ltv_distribution', 'lgd_missing_values',
            'lgd_threshold_profiles', 'lgd_price_term_errors', 'lgd_sample_by_region', 'lgd_losses_by_region',
        ],
        'input': ['loans'],
        'can_wait': true,
        'analyses': {
            'collateral_lgd.losses.baseline': {
                'title': 'LGD from collateral values',
                'needs': ['loans', 'defaults', 'balances', 'ltv', 'prices', 'yields'],
            },
            'collateral_lgd.regressions.baseline': {
                'title': 'Regressions of that LGD on prices',
                'needs': ['loans', 'defaults', 'balances', 'ltv', 'prices', 'yields', 'real_prices'],
            },
            'housing_cycle_lgd.losses': {'title': 'Realised LGD', 'needs': ['loans', 'defaults', 'losses']},
            'housing_cycle_lgd.regressions.all': {
                'title': 'Realised LGD and the housing cycle',
                'needs': ['loans', 'defaults', 'losses', 'prices'],
            },
        },
        'settings': {
            'lgd_default_definition': {
                'default': 'overdue_3m_2pct', 'type': 'text',
                'about': 'The definition of default for the LGD studies. A loan with no arrears history uses `reported`.',
            },
            'lgd_confiscation_cost': {
                'default': 0.05, 'type': 'number', 'min': 0, 'max': 1,
                'about': 'The fraction of the sale price that goes on costs in the collateral study.',
            },
            'lgd_confiscation_quarters': {
                'default': 8, 'type': 'integer', 'min': 0,
                'about': 'The number of quarters from default to the sale of the property in the collateral study.',
            },
            'lgd_revaluation_basis': {
                'default': 'nominal', 'type': 'text', 'choices': ['nominal', 'real'],
                'about': 'Whether the collateral study revalues a property with nominal or real house prices.',
            },
            'lgd_cycle_basis': {
                'default': 'real', 'type': 'text', 'choices': ['nominal', 'real'],
                'about': 'Whether price growth in the collateral regressions (hpa_q1 to hpa_q24) is nominal or real.',
            },
            'lgd_register_lag_months': {
                'default': 2, 'type': 'integer', 'min': 0,
                'about': "A borrower's other debts at origination are read from their first report, if it comes within "
                    "this many months.",
            },
            'lgd_base_scenario': {
                'default': 'lukewarm', 'type': 'text',
                'about': 'The price scenario from which lgd.scenarios measures differences.',
            },
            'lgd_min_workouts_per_region': {
                'default': 5, 'type': 'integer', 'min': 1,
                'about': "A region with fewer finished workouts than this uses its country's average time to foreclose.",
            },
            'lgd_histogram_width': {
                'default': 0.05, 'type': 'number', 'min': 0.0001,
                'about': 'The width of the bins in lgd.ltv_distribution, as a fraction.',
            },
            'threshold_specification': {
                'default': 'ltv_level', 'type': 'text',
                'about': 'The regression in which to search for LTV thresholds. Its fixed effects are kept.',
            },
            'threshold_grid': {
                'default': [0.1, 0.9], 'type': 'list',
                'about': 'The search for a threshold runs between these two quantiles of LTV.',
            },
            'threshold_max_candidates': {
                'default': 5000, 'type': 'integer', 'min': 10,
                'about': 'With more distinct LTVs than this, the search for a threshold starts on a thinner grid and'
                    ' then refines it.',
            },
            'threshold_confidence': {
                'default': 0.95, 'type': 'number', 'min': 0.5, 'max': 0.9999,
                'about': "The confidence level of a threshold's interval.",
            },
            'lgd_max_fit_rows': {
                'default': 400000, 'type': 'integer', 'min': 100,
                'about': 'An LGD regression or back-test with more defaults than this takes a random sample of about '
                    'this many, and says so. A million take about 2 GB.',
            },
            'threshold_bootstrap_draws': {
                'default': 199, 'type': 'integer', 'min': 0,
                'about': 'The number of bootstrap draws in the test of whether there is a threshold at all. Zero skips the '
                    'test.',
            },
            'threshold_bootstrap_seed': {
                'default': 1, 'type': 'integer', 'min': 0,
                'about': 'The random seed of those draws.',
            },
            'regression_min_spare_rows': {
                'default': 10, 'type': 'integer', 'min': 3,
                'about': 'A regression is fitted only if it has at least this many more rows than coefficients.',
            },
            'regression_few_rows_per_term': {
                'default': 5, 'type': 'integer', 'min': 0,
                'about': 'Warn when a regression has fewer rows than this for each term.',
            },
            'regression_min_clusters': {
                'default': 5, 'type': 'integer', 'min': 2,
                'about': 'A regression gives no clustered standard errors when it has fewer clusters than this.',
            },
            'regression_few_clusters': {
                'default': 10, 'type': 'integer', 'min': 0,
                'about': 'Warn when a regression has fewer clusters than this.',
            },
            'regression_max_missing_share': {
                'default': 0.1, 'type': 'number', 'min': 0, 'max': 1,
                'about': 'Warn when a regression loses more than this fraction of its rows to missing values.',
            },
            'irb_pd': {
                'default': 0.01, 'type': 'number', 'min': 0.000001, 'max': 0.9999,
                'about': 'The PD given to every loan in the housing-cycle study, so that only LGD moves the risk '
                    'weight.',
            },
            'irb_pd_floor': {
                'default': 0.0005, 'type': 'number', 'min': 0, 'max': 0.9999,
                'about': 'The floor on PD in the risk weight.',
            },
            'irb_lgd_floor': {
                'default': 0.05, 'type': 'number', 'min': 0, 'max': 1,
                'about': 'The floor on LGD in the risk weight.',
            },
            'irb_lgd_cap': {
                'default': 1.0, 'type': 'number', 'min': 0.01,
                'about': "The cap on a loan's predicted liquidation LGD in the housing-cycle study's risk weights.",
            },
            'irb_cure_rate': {
                'default': none, 'type': 'number', 'min': 0, 'max': 1, 'optional': true,
                'about': "The fraction of defaults that end with no loss, in the housing-cycle study's risk weights. By "
                    "default it is measured on the book.",
            },
            'irb_cure_months': {
                'default': 24, 'type': 'integer', 'min': 0,
                'about': "The book's cure rate is measured on defaults that are at least this many months old.",
            },
            'irb_min_defaults': {
                'default': 30, 'type': 'integer', 'min': 1,
                'about': "If the book has fewer defaults of that age than this, the study's risk weights assume that none "
                    "is cured.",
            },
            'irb_correlation': {
                'default': 0.15, 'type': 'number', 'min': 0.0001, 'max': 0.9999,
                'about': 'The asset correlation of residential mortgages in the IRB formula.',
            },
            'irb_confidence': {
                'default': 0.999, 'type': 'number', 'min': 0.9, 'max': 0.999999,
                'about': 'The confidence level of the IRB formula.',
            },
        },
    }) }}
{% endmacro %}
