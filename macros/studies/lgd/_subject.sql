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
                'about': 'Share of the sale price lost to costs.',
            },
            'lgd_confiscation_quarters': {
                'default': 8, 'type': 'integer', 'min': 0,
                'about': 'Quarters from default to the sale of the property.',
            },
            'lgd_revaluation_basis': {
                'default': 'nominal', 'type': 'text', 'choices': ['nominal', 'real'],
                'about': 'Index that revalues the collateral: nominal or real.',
            },
            'lgd_cycle_basis': {
                'default': 'real', 'type': 'text', 'choices': ['nominal', 'real'],
                'about': 'Whether price growth in the collateral regressions (hpa_q1 to hpa_q24) is nominal or real.',
            },
            'lgd_register_lag_months': {
                'default': 2, 'type': 'integer', 'min': 0,
                'about': "Borrower variables come from each debt's first report at most this long after origination.",
            },
            'lgd_base_scenario': {
                'default': 'lukewarm', 'type': 'text',
                'about': 'The price scenario from which lgd.scenarios measures differences.',
            },
            'lgd_min_workouts_per_region': {
                'default': 5, 'type': 'integer', 'min': 1,
                'about': "A region with fewer finished workouts than this takes its country's foreclosure timeline.",
            },
            'lgd_histogram_width': {
                'default': 0.05, 'type': 'number', 'min': 0.0001,
                'about': 'Bin width of lgd.ltv_distribution.',
            },
            'threshold_specification': {
                'default': 'ltv_level', 'type': 'text',
                'about': 'The regression whose thresholds are sought, with its fixed effects if it has any.',
            },
            'threshold_grid': {
                'default': [0.1, 0.9], 'type': 'list',
                'about': 'LTV quantiles between which thresholds are sought.',
            },
            'threshold_max_candidates': {
                'default': 5000, 'type': 'integer', 'min': 10,
                'about': 'With more distinct LTVs than this, the search for a threshold starts on a thinner grid and'
                    ' then refines it.',
            },
            'threshold_confidence': {
                'default': 0.95, 'type': 'number', 'min': 0.5, 'max': 0.9999,
                'about': "Level of a threshold's interval.",
            },
            'threshold_bootstrap_draws': {
                'default': 199, 'type': 'integer', 'min': 0,
                'about': 'Bootstrap draws in the test for no threshold. 0 skips the test.',
            },
            'threshold_bootstrap_seed': {
                'default': 1, 'type': 'integer', 'min': 0,
                'about': "Random seed of the threshold test's draws.",
            },
            'regression_min_spare_rows': {
                'default': 10, 'type': 'integer', 'min': 3,
                'about': 'A regression is fitted only if it has at least this many more rows than coefficients.',
            },
            'regression_few_rows_per_term': {
                'default': 5, 'type': 'integer', 'min': 0,
                'about': 'A fit warns when it has fewer rows for each term than this.',
            },
            'regression_min_clusters': {
                'default': 5, 'type': 'integer', 'min': 2,
                'about': 'Clustered errors are withheld when there are fewer clusters than this.',
            },
            'regression_few_clusters': {
                'default': 10, 'type': 'integer', 'min': 0,
                'about': 'A fit warns when it has fewer clusters than this.',
            },
            'regression_max_missing_share': {
                'default': 0.1, 'type': 'number', 'min': 0, 'max': 1,
                'about': 'A fit warns when it loses more than this share of its rows to missing values.',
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
                'about': "The share of defaults that end with no loss, in those risk weights. By default it is the "
                    "book's own.",
            },
            'irb_cure_months': {
                'default': 24, 'type': 'integer', 'min': 0,
                'about': "The book's cure rate is measured on defaults that are at least this many months old.",
            },
            'irb_min_defaults': {
                'default': 30, 'type': 'integer', 'min': 1,
                'about': 'With fewer such defaults than this, the risk weights assume no cures.',
            },
            'irb_correlation': {
                'default': 0.15, 'type': 'number', 'min': 0.0001, 'max': 0.9999,
                'about': 'Asset correlation of residential mortgages.',
            },
            'irb_confidence': {
                'default': 0.999, 'type': 'number', 'min': 0.9, 'max': 0.999999,
                'about': 'Confidence level of the capital formula.',
            },
        },
    }) }}
{% endmacro %}
