{% macro staging_subject() %}
    {{ return({
        'gates': ['check_inputs'],
        'outputs': ['input_borrowers', 'input_households', 'input_household_loans', 'input_banks'],
        'settings': {
            'reporting_month': {
                'default': none, 'type': 'month', 'optional': true,
                'about': 'Build as of this month, such as 2025-09, and ignore all that is dated later. Null takes the '
                    'latest month in the files.',
            },
            'max_rejected_share': {
                'default': 0.01, 'type': 'number', 'min': 0, 'max': 1,
                'about': "Share of a file's rows that may be rejected before the build stops.",
            },
            'exchange_rates': {
                'default': {}, 'type': 'mapping',
                'about': 'What one unit of each currency is worth in the reporting currency, such as {EUR: 1, SEK: '
                    '0.088}. A book in several currencies needs a rate for each.',
            },
            'agency_credit_event_days': {
                'default': 180, 'type': 'integer', 'min': 1,
                'about': 'Days past due at which Fannie Mae and Freddie Mac report a credit event.',
            },
            'agency_servicing_fee_pct': {
                'default': 0.35, 'type': 'number', 'min': 0, 'max': 5,
                'about': "Part of an agency loan's rate that is not lost with the interest.",
            },
            'freddie_mac_months_to_first_payment': {
                'default': 2, 'type': 'integer', 'min': 0, 'max': 12,
                'about': 'Freddie Mac gives no origination date; it is taken this long before the first payment.',
            },
            'series_overlap_tolerance': {
                'default': 0.02, 'type': 'number', 'min': 0,
                'about': "Two files' values of an index that differ by more than this, at the median, are on "
                    'different bases.',
            },
            'series_seam_tolerance': {
                'default': 0.2, 'type': 'number', 'min': 0,
                'about': "Two files' values of an index are on different bases if they jump by more than this where "
                    'one ends and the other starts.',
            },
        },
    }) }}
{% endmacro %}
