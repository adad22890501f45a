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
                'about': 'Days past due from which a loan is impaired.',
            },
            'default_days': {
                'default': 360, 'type': 'integer', 'min': 2,
                'about': 'Days past due from which a loan is in the default state for good.',
            },
            'arrears_jump_days': {
                'default': 365, 'type': 'integer', 'min': 0,
                'about': 'Days past due that exceed the age of the loan, or outrun the calendar, by this much are taken '
                    'for a placeholder, and count as unknown.',
            },
            'forbearance_probation_months': {
                'default': 24, 'type': 'integer', 'min': 0,
                'about': 'Months out of default after which a loan is no longer under forbearance.',
            },
            'confirmed_price_moves': {
                'default': [], 'type': 'list',
                'about': 'Jumps in a price index that are real and no change of base, each as a place and a quarter, '
                    'such as [TR 2022Q1], or as a place alone.',
            },
            'overdue_months': {
                'default': 3, 'type': 'integer', 'min': 1,
                'about': 'Under the definition overdue_3m_2pct, a default takes this many consecutive months with an'
                    ' overdue amount.',
            },
            'overdue_share': {
                'default': 0.02, 'type': 'number', 'min': 0, 'max': 1,
                'about': 'Under the definition overdue_3m_2pct, the overdue amount must be at least this share of '
                    'the balance.',
            },
            'property_ids_span_lenders': {
                'default': true, 'type': 'boolean',
                'about': 'Whether one property_id at two lenders is one property.',
            },
            'refinancing_overlap_months': {
                'default': 3, 'type': 'integer', 'min': 0,
                'about': 'A loan that ends within this long of a new one on its property was refinanced by it.',
            },
            'check_min_loans': {
                'default': 50, 'type': 'integer', 'min': 1,
                'about': 'A lender with fewer loans in a month is too small to judge for jumps or units.',
            },
            'check_max_jump': {
                'default': 0.2, 'type': 'number', 'min': 0,
                'about': "Largest change in a lender's loans or balance that new loans and exits leave unexplained.",
            },
            'check_max_price_move': {
                'default': 0.25, 'type': 'number', 'min': 0,
                'about': 'Largest rise or fall of a house price index in one quarter.',
            },
            'check_max_unknown_share': {
                'default': 0.05, 'type': 'number', 'min': 0, 'max': 1,
                'about': "Largest share of a lender's loans with no arrears status in a month.",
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
                'about': 'Clean months that end a default under the EBA definition.',
            },
            'eba_forborne_probation_months': {
                'default': 12, 'type': 'integer', 'min': 1,
                'about': "Clean months that end a forborne loan's default under the EBA definition.",
            },
        },
    }) }}
{% endmacro %}
