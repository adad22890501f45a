{# One row per mortgage that reaches the default state. #}
{% macro first_months_in_default() -%}
    select lender_id, loan_id, min(month) as month
    from {{ ref('loan_observations') }}
    where state = 'default' and previous_state is distinct from 'default'
    group by lender_id, loan_id
{%- endmacro %}
