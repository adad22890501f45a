-- One row per application made by the cut-off, with the loan that stands for it in the joint probit.
with applicants as (
    select * from {{ ref('applicants') }}
),

-- An application was approved once, however many loans it led to, so only its largest counts.
contracts as (
    select
        application_lender_id,
        application_id,
        lender_id,
        loan_id
    from {{ ref('default_probit_sample') }}
    where application_id is not null and is_defaulted is not null
    qualify row_number() over (
        partition by application_lender_id, application_id
        order by original_amount desc, lender_id asc, loan_id asc
    ) = 1
)

select
    applicants.lender_id,
    applicants.application_id,
    applicants.application_date,
    applicants.is_approved,
    case when applicants.is_approved then contracts.lender_id end as loan_lender_id,
    case when applicants.is_approved then contracts.loan_id end as loan_id,
    {{ is_drawn('applicants.lender_id', 'applicants.application_id', 'shares.sample_share') }} as is_fitted,
    applicants.borrower_age,
    applicants.gender,
    applicants.marital_status,
    applicants.education,
    applicants.employment,
    applicants.income_verification,
    applicants.monthly_income,
    applicants.has_co_borrower_income,
    applicants.place,
    conditions.unemployment_pct,
    conditions.mortgage_rate_pct,
    conditions.relative_price
from applicants
inner join {{ ref('cut_off') }} as cut_off on applicants.application_date <= cut_off.cut_off_date
cross join {{ ref('probit_sample_share') }} as shares
left join contracts
    on applicants.lender_id = contracts.application_lender_id and applicants.application_id = contracts.application_id
left join {{ ref('place_conditions') }} as conditions
    on
        applicants.country = conditions.country
        and applicants.place = conditions.place
        and {{ start_of('quarter', 'applicants.application_date') }} = conditions.quarter
