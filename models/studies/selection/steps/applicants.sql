-- One row per application, with blanks as categories of their own.
{{ config(materialized='view') }}
select
    lender_id,
    application_id,
    application_date,
    is_approved,
    country,
    coalesce(region, country) as place,
    age as borrower_age,
    {% for trait in ['gender', 'marital_status', 'education', 'employment'] %}
        coalesce({{ trait }}, 'not_declared') as {{ trait }},
    {% endfor %}
    case when monthly_income is null then 'unverified' else 'verified' end as income_verification,
    monthly_income,
    co_borrower_income,
    coalesce(co_borrower_income > 0, false) as has_co_borrower_income
from {{ ref('input_applications') }}
