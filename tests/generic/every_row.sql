{# The condition is true on every row. Null does not count as true. #}
{% test every_row(model, satisfies) %}
select *
from {{ model }}
where ({{ satisfies }}) is not true
{% endtest %}
