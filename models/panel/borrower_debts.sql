-- One row per mortgage whose first borrower can be seen in the register at origination: all that they owe there.
with debts as (
    select
        owed.lender_id,
        owed.loan_id,
        owed.original_amount,
        balances.balance,
        case when balances.balance is not null then owed.creditor_id end as creditor_id,
        case when balances.balance is not null then owed.product end as product,
        owed.creditor_id = owed.lender_id and owed.debt_id = owed.loan_id as is_itself
    from {{ ref('debts_owed') }} as owed
    left join {{ ref('debt_balances') }} as balances
        on
            owed.creditor_id = balances.creditor_id
            and owed.debt_id = balances.debt_id
            and owed.origination_month = balances.origination_month
),

-- The new mortgage always counts, at its original amount if its own first row comes later.
totals as (
    select
        lender_id,
        loan_id,
        cast(1 + count(distinct nullif(creditor_id, lender_id)) as integer) as n_lenders,
        cast(1 + count(distinct nullif(product, 'mortgage')) as integer) as n_products,
        coalesce(max(case when is_itself then balance end), max(original_amount)) as own_debt,
        {{ exact_sum("case when product = 'mortgage' and not is_itself then balance else 0 end") }}
            as other_housing_debt,
        {{ exact_sum("case when product != 'mortgage' then balance else 0 end") }} as other_debt
    from debts
    group by lender_id, loan_id
)

select
    lender_id,
    loan_id,
    n_lenders,
    n_products,
    (own_debt + other_housing_debt) / (own_debt + other_housing_debt + other_debt) as housing_debt_share
from totals
