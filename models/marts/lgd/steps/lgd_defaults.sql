-- One row per mortgage in default under the LGD definition, or as reported where it has no arrears history.
{{ config(materialized='view') }}
{% set definition = sql_string(var('lgd_default_definition')) %}
with lenders_with_arrears as (
    select lender_id from {{ ref('monthly_profile') }}
    where n_with_status > 0
    union
    select lender_id from {{ ref('loan_histories') }}
    where has_overdue_amounts and {{ definition }} = 'overdue_3m_2pct'
),

applicable as (
    select
        loans.lender_id,
        loans.loan_id,
        case
            when loans.n_months_reported > 0 and lenders_with_arrears.lender_id is not null then {{ definition }}
            else 'reported'
        end as definition
    from {{ ref('loans') }} as loans
    left join lenders_with_arrears on loans.lender_id = lenders_with_arrears.lender_id
)

select defaults.*
from {{ ref('defaults') }} as defaults
inner join applicable
    on
        defaults.lender_id = applicable.lender_id
        and defaults.loan_id = applicable.loan_id
        and defaults.definition = applicable.definition
