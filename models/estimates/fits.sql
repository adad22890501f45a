-- Every study's fits in one table.
{% set packed %}
    ({{ union_of(subject_models('fits', subjects_left_out()), {'output': 'varchar', 'record': 'varchar'}) }})
{% endset %}
{{ fit_output(packed, 'fits') }}
