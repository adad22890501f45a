-- Every gate's results in one table.
{{ union_of(subject_models('gates', subjects_left_out()), {
    'stage': 'varchar',
    'check_name': 'varchar',
    'status': 'varchar',
    'observed': 'varchar',
    'marts_at_risk': 'varchar',
    'description': 'varchar',
    'n_checked': 'bigint',
    'n_unexpected': 'bigint',
}) }}
