-- What ran, and why the rest did not.
{{ union_of(
    subject_models('coverage'),
    {'analysis': 'varchar', 'status': 'varchar', 'reason': 'varchar'}
) }}
