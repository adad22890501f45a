-- One row per mortgage in default under the LGD definition, or under the nearest one that its reports can meet.
{{ config(materialized='view') }}
{% set definition = sql_string(var('lgd_default_definition')) %}
with histories as (
    select * from {{ ref('loan_histories') }}
),

lenders as (
    select
        lender_id,
        coalesce(avg(cast({{ months_between('second_last_month', 'last_month') }} = 1 as integer)) >= 0.5, false)
            as is_monthly
    from histories
    group by lender_id
),

with_status as (
    select distinct lender_id from {{ ref('monthly_profile') }}
    where n_with_status > 0
),

applicable as (
    select
        loans.lender_id,
        loans.loan_id,
        case
            when histories.loan_id is null then 'reported'
            -- A run of overdue amounts needs those amounts, in consecutive months.
            when {{ definition }} = 'overdue_3m_2pct' and lenders.is_monthly and histories.has_overdue_amounts
                then {{ definition }}
            when with_status.lender_id is null then 'reported'
            when {{ definition }} = 'overdue_3m_2pct' then 'dpd_90'
            else {{ definition }}
        end as definition
    from {{ ref('loans') }} as loans
    left join histories on loans.lender_id = histories.lender_id and loans.loan_id = histories.loan_id
    left join lenders on loans.lender_id = lenders.lender_id
    left join with_status on loans.lender_id = with_status.lender_id
)

select defaults.*
from {{ ref('defaults') }} as defaults
inner join applicable
    on
        defaults.lender_id = applicable.lender_id
        and defaults.loan_id = applicable.loan_id
        and defaults.definition = applicable.definition
