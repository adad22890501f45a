{# The sizes that every dimension carries, as aggregates over core.loans. #}
{% macro book_size() -%}
    count(loan_id) as n_loans,
    count(loan_id) filter (is_live) as n_live_loans,
    coalesce({{ exact_sum('case when is_live then last_balance end') }}, 0) as live_balance
{%- endmacro %}
