{# dbt skips whatever follows a gate when this fails. #}
{% test gate_is_open(model) %}
select stage, check_name, status, observed
from {{ model }}
where status not in ('pass', 'not_applicable', 'warning')
{% endtest %}
