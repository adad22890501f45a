-- What ran, and why the rest did not.
{{ union_of(
    ['core_coverage'] + mart_models('coverage'),
    {'analysis': 'varchar', 'status': 'varchar', 'reason': 'varchar'}
) }}
