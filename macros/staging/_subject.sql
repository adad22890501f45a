{% macro staging_subject() %}
    {{ return({
        'gates': ['check_inputs'],
        'outputs': ['input_borrowers', 'input_households', 'input_household_loans', 'input_banks'],
        'settings': {
            'reporting_month': {
                'default': none, 'type': 'month', 'optional': true,
                'about': 'Build as of this month, such as 2025-09, and ignore everything dated later. By default the build '
                    'uses the latest month in the files.',
            },
            'max_rejected_share': {
                'default': 0.01, 'type': 'number', 'min': 0, 'max': 1,
                'about': "The build stops if more than this fraction of a file's rows is rejected.",
            },
            'exchange_rates': {
                'default': {}, 'type': 'mapping',
                'about': 'What one unit of each currency is worth in the reporting currency, such as {EUR: 1, SEK: '
                    '0.088}. A book in several currencies needs a rate for each.',
            },
            'agency_credit_event_days': {
                'default': 180, 'type': 'integer', 'min': 1,
                'about': 'A Fannie Mae or Freddie Mac loan gets its reported default date when it is this many days past '
                    'due.',
            },
            'agency_servicing_fee_pct': {
                'default': 0.35, 'type': 'number', 'min': 0, 'max': 5,
                'about': "The servicing fee, in percentage points. It is taken off the loan's rate when lost interest is "
                    "added to a Fannie Mae or Freddie Mac loss.",
            },
            'freddie_mac_months_to_first_payment': {
                'default': 2, 'type': 'integer', 'min': 0, 'max': 12,
                'about': 'Freddie Mac gives no origination date, so a loan is taken to start this many months before its '
                    'first payment.',
            },
            'series_overlap_tolerance': {
                'default': 0.02, 'type': 'number', 'min': 0,
                'about': 'Two files of one index are not joined if their values for the same periods differ by more than '
                    'this fraction, at the median.',
            },
            'series_seam_tolerance': {
                'default': 0.2, 'type': 'number', 'min': 0,
                'about': 'Two files of one index are not joined if it jumps by more than this fraction where one ends and '
                    'the other starts.',
            },
        },
    }) }}
{% endmacro %}
