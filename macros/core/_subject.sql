{% macro core_subject() %}
    {{ return({
        'gates': ['check_core'],
        'coverage': ['core_coverage'],
        'outputs': [
            'loan_months', 'monthly_book', 'dimension_calendar', 'dimension_lenders', 'dimension_regions',
            'dimension_vintages', 'dimension_ltv_bands',
        ],
        'analyses': {
            'loans': {'needs': ['loans']},
            'ltv_bands': {'needs': ['ltv']},
            'loan_months': {'needs': ['snapshots']},
            'states': {'needs': ['arrears']},
            'defaults': {'title': 'Defaults', 'needs': ['loans', 'defaults']},
            'overdue_defaults': {'needs': ['overdue_amounts']},
            'reported_defaults': {'needs': ['default_dates']},
            'current_ltv': {'needs': ['ltv', 'prices']},
            'house_price_history': {'needs': ['any_prices']},
        },
        'settings': {
            'impaired_days': {
                'default': 90, 'type': 'integer', 'min': 1, 'below': 'default_days',
                'about': 'A loan is in the state impaired from this many days past due. This sets the states of the core '
                    'tables and the migration study, and not IFRS 9 stages.',
            },
            'default_days': {
                'default': 360, 'type': 'integer', 'min': 2,
                'about': 'A loan enters the state default at this many days past due, and never leaves it. Provisions and '
                    'stress tests follow projection_default_definition instead.',
            },
            'arrears_jump_days': {
                'default': 365, 'type': 'integer', 'min': 0,
                'about': "Days past due are treated as unknown if they exceed the loan's age, or grow faster than time has "
                    "passed, by more than this many days. This catches placeholders such as 9999.",
            },
            'forbearance_probation_months': {
                'default': 24, 'type': 'integer', 'min': 0,
                'about': 'A forborne loan stops being forborne once it has been out of default for this many months.',
            },
            'confirmed_price_moves': {
                'default': [], 'type': 'list',
                'about': 'List here the jumps in a house price index that are real, so that they are not taken for a '
                    'change of base. Give a place and a quarter, such as [TR 2022Q1], or a place alone.',
            },
            'overdue_months': {
                'default': 3, 'type': 'integer', 'min': 1,
                'about': 'Under the definition overdue_3m_2pct, a loan must have an overdue amount for this many months in '
                    'a row to default.',
            },
            'overdue_share': {
                'default': 0.02, 'type': 'number', 'min': 0, 'max': 1,
                'about': 'Under the definition overdue_3m_2pct, the overdue amount must be at least this share of '
                    'the balance.',
            },
            'property_ids_span_lenders': {
                'default': true, 'type': 'boolean',
                'about': 'Whether the same property_id at two lenders means the same property. Set it to false if each '
                    'lender numbers its own.',
            },
            'refinancing_overlap_months': {
                'default': 3, 'type': 'integer', 'min': 0,
                'about': 'If a loan ends within this many months of a new loan on the same property, it counts as '
                    'refinanced, and the two do not share the collateral.',
            },
            'check_min_loans': {
                'default': 50, 'type': 'integer', 'min': 1,
                'about': 'A lender with fewer loans than this in a month is not checked for jumps, and a doubt about its '
                    'units only gives a warning.',
            },
            'check_max_jump': {
                'default': 0.2, 'type': 'number', 'min': 0,
                'about': "Warn when a lender's number of loans or balance changes by more than this fraction between "
                    "reports, beyond what new loans and exits explain.",
            },
            'check_max_price_move': {
                'default': 0.25, 'type': 'number', 'min': 0,
                'about': 'Warn when a house price index rises or falls by more than this fraction in one quarter.',
            },
            'check_max_unknown_share': {
                'default': 0.05, 'type': 'number', 'min': 0, 'max': 1,
                'about': "Warn when more than this fraction of a lender's loans have no arrears status in a month, "
                    "or lose their balance in the latest one.",
            },
            'eba_absolute_threshold': {
                'default': 100, 'type': 'number', 'min': 0,
                'about': "Under the EBA definition, arrears are material only above this amount, in the book's "
                    'currency.',
            },
            'eba_relative_threshold': {
                'default': 0.01, 'type': 'number', 'min': 0, 'max': 1,
                'about': 'Under the EBA definition, arrears are material only above this share of the balance.',
            },
            'eba_days': {
                'default': 90, 'type': 'integer', 'min': 0,
                'about': 'Under the EBA definition, material arrears for more than this many days in a row are a '
                    'default.',
            },
            'eba_probation_months': {
                'default': 3, 'type': 'integer', 'min': 1,
                'about': 'A defaulted loan is cured after this many months with no material arrears and no other sign of '
                    'default.',
            },
            'eba_forborne_probation_months': {
                'default': 12, 'type': 'integer', 'min': 1,
                'about': 'A defaulted loan that was forborne needs this many such months to be cured.',
            },
        },
    }) }}
{% endmacro %}
