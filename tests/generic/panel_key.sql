{#
    The key of core.loan_months, without grouping the whole panel. A repeated key would be its own previous month,
    and a join that repeats or drops rows would change their number.
#}
{% test panel_key(model) %}
select 'a loan is reported twice in a month, or lacks a key' as problem
from {{ ref('loan_observations') }}
where previous_month >= month or lender_id is null or loan_id is null or month is null
union all
select 'rows were repeated or dropped' as problem
where (select count(*) from {{ model }}) != (select count(*) from {{ ref('loan_observations') }})
{% endtest %}
