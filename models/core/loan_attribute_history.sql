-- One row per mortgage, attribute and run of months with one value. A value holds until a later row gives another, or
-- a blank. A loan file's value holds from the contract until a monthly row gives one.
with given as (
    select
        loans.lender_id,
        loans.loan_id,
        attributes.attribute,
        attributes.value,
        attributes.source_file,
        attributes.month is not null as is_monthly,
        coalesce(attributes.month, loans.contract_month) as month
    from {{ ref('input_attributes') }} as attributes
    inner join {{ ref('loans') }} as loans
        on
            attributes.loan_id = loans.loan_id
            -- An agency's rows name no lender.
            and coalesce(attributes.lender_id = loans.lender_id, true)
    where attributes.month is null or attributes.month <= loans.last_month
),

in_order as (
    select
        *,
        row_number() over loan = 1 or (value is distinct from lag(value) over loan) as is_change
    from given
    window loan as (partition by lender_id, loan_id, attribute order by is_monthly, month, source_file)
),

changes as (
    select
        lender_id,
        loan_id,
        attribute,
        value,
        month as start_month,
        lead(month) over (partition by lender_id, loan_id, attribute order by is_monthly, month, source_file)
            as end_month
    from in_order
    where is_change
)

select
    lender_id,
    loan_id,
    attribute,
    start_month,
    end_month,
    value
from changes
where end_month is null or start_month < end_month
