-- What ran, and why the rest did not.
{% set left_out = subjects_left_out() %}
{{ union_of(subject_models('coverage', left_out), {'analysis': 'varchar', 'status': 'varchar', 'reason': 'varchar'}) }}
{% for name, subject in subjects().items() if name in left_out %}
    {% for analysis, declared in subject.analyses.items() %}
        union all
        select
            {{ sql_string(analysis) }} as analysis,
            'not_run' as status,
            {{ sql_string(in_words(declared.get('needs', subject.input))) }} as reason
    {% endfor %}
{% endfor %}
