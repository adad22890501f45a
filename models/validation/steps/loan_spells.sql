-- One row per reported mortgage whose defaults can be seen: from its first report to its first default or its exit.
with loans as (
    select * from {{ ref('loans') }}
    where first_month is not null
),

lenders as (
    select
        lender_id,
        max(last_month) as last_month,
        lender_id in (
            select profile.lender_id from {{ ref('monthly_profile') }} as profile
            where profile.n_with_status > 0
        ) as has_arrears,
        count(default_date) > 0 or bool_or(exit_reason = 'liquidated') as has_defaults
    from loans
    group by lender_id
),

definitions as (
    select
        *,
        if(has_arrears, {{ sql_string(var('incidence_default_definition')) }}, 'reported') as definition
    from lenders
    where has_arrears or has_defaults
),

dated as (
    select
        loans.*,
        definitions.definition,
        least(
            case
                when defaults.default_month <= coalesce(loans.exit_month, definitions.last_month)
                    then defaults.default_month
            end,
            case when loans.exit_reason = 'liquidated' then loans.exit_month end
        ) as default_month
    from loans
    inner join definitions on loans.lender_id = definitions.lender_id
    left join {{ ref('defaults') }} as defaults
        on
            loans.lender_id = defaults.lender_id
            and loans.loan_id = defaults.loan_id
            and definitions.definition = defaults.definition
)

select
    lender_id,
    loan_id,
    definition,
    contract_month,
    first_month,
    coalesce(default_month, exit_month, last_month) as end_month,
    case when default_month is not null then 'default' else coalesce(exit_reason, 'censored') end as outcome
from dated
