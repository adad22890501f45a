-- One row per defaulted loan and default equation: the probit's index, but for the loan's age.
{% set regressors = probit_regressors() %}
with inputs as (
    select
        loans.lender_id,
        loans.loan_id,
        terms.*,
        {{ column_named('terms.column_name', 'loans', regressors.numbers, 'double') }} as number,
        {{ column_named('terms.column_name', 'loans', regressors.texts, 'varchar') }} as category,
        case
            when terms.times is null then 1
            else {{ column_named('terms.times', 'loans', regressors.numbers, 'double') }}
        end as factor
    from {{ ref('default_probit_sample') }} as loans
    cross join {{ ref('default_probit_terms') }} as terms
    where loans.is_defaulted and terms.column_name is distinct from 'loan_age_months'
),

parts as (
    select
        inputs.lender_id,
        inputs.loan_id,
        inputs.specification,
        inputs.gives_pd,
        case when inputs.factor is null then inputs.times else column_name end as column_name,
        inputs.estimate * inputs.factor * case
            when inputs.kind = 'intercept' then 1
            else {{ term_value('inputs', 'inputs.number', 'inputs.category') }}
        end as part
    from inputs
)

select
    lender_id,
    loan_id,
    specification,
    gives_pd,
    case when count(part) = count(*) then {{ fixed_point_sum('part', 12) }} end as ageless_index,
    min(case when part is null then column_name end) as missing_column
from parts
group by lender_id, loan_id, specification, gives_pd
