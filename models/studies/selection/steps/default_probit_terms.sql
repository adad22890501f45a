-- One row per usable default equation and term, with what is needed to apply it to a loan.
{{ fit_output(ref('fit_default_probits'), 'terms', {
    'specification': 'varchar', 'gives_pd': 'boolean', 'term': 'varchar', 'column_name': 'varchar', 'kind': 'varchar',
    'level': 'varchar', 'cut': 'double', 'times': 'varchar', 'estimate': 'double',
}) }}
