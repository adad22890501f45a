-- The latest version of each loan, with its outcome, in the reporting currency.
{{ config(materialized='ephemeral') }}
with outcomes as (
    {% for source_name in sources_with('has_outcomes') %}
        {{ 'union all' if not loop.first }}
        select
            '{{ source_name }}' as source_name,
            loan_id,
            is_defaulted,
            default_date,
            resolution_date,
            realised_loss
        from {{ ref('stg_' ~ source_name ~ '_outcomes') }}
    {% endfor %}
)

select
    loans.* exclude (loans.source_name, loans.is_keyed_by_id, loans.is_latest_version, loans.is_superseded) replace (
        {% for amount in ['original_amount', 'property_value', 'instalment', 'annual_income', 'prior_liens'] %}
            {{ converted('loans.' ~ amount, 'loans.currency') }} as {{ amount }},
        {% endfor %}
        case when outcomes.loan_id is null then loans.is_defaulted else outcomes.is_defaulted end as is_defaulted,
        coalesce(outcomes.default_date, loans.default_date) as default_date,
        coalesce(outcomes.resolution_date, loans.resolution_date) as resolution_date,
        {{ converted('coalesce(outcomes.realised_loss, loans.realised_loss)', 'loans.currency') }} as realised_loss
    )
from {{ ref('stg_loans') }} as loans
left join outcomes on loans.source_name = outcomes.source_name and loans.loan_id = outcomes.loan_id
where not loans.is_superseded
