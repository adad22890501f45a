-- One row per live loan: its terms, and its state at its last report.
with loans as (
    select * from {{ ref('loans') }}
    where is_live
),

spells as (
    select
        loans.lender_id,
        loans.loan_id,
        bool_or(spells.cure_month is not null) as was_in_default,
        max(spells.months_before + {{ months_between('spells.default_month', 'loans.last_month') }})
        filter (spells.cure_month is null) as months_in_default,
        max(
            case
                when spells.reason != 'reported' and spells.last_trigger_month < loans.last_state_month then 'probation'
                else spells.reason
            end
        ) filter (spells.cure_month is null) as default_reason
    from loans
    inner join {{ ref('workouts') }} as spells on loans.lender_id = spells.lender_id and loans.loan_id = spells.loan_id
    where spells.default_month <= loans.last_month
    group by loans.lender_id, loans.loan_id
),

book as (
    select
        loans.* exclude (default_reason),
        loans.last_month as month,
        loans.last_balance as balance,
        loans.last_days_past_due as days_past_due,
        {{ has_arrears_status('loans') }} as has_arrears_status,
        histories.last_overdue_amount as overdue_amount,
        histories.has_arrears_history and {{ var('projection_default_definition') != 'reported' }} as can_cure,
        coalesce(spells.was_in_default, false) as was_in_default,
        spells.months_in_default,
        coalesce(
            spells.default_reason,
            case when loans.is_defaulted and loans.default_date is null and not can_cure then 'reported' end
        ) as default_reason,
        {{ loan_draw('loans') }} as draw
    from loans
    inner join {{ ref('loan_histories') }} as histories
        on loans.lender_id = histories.lender_id and loans.loan_id = histories.loan_id
    left join spells on loans.lender_id = spells.lender_id and loans.loan_id = spells.loan_id
)

select
    book.*,
    case
        when book.default_reason is not null then 'default'
        when book.has_arrears_status and book.days_past_due >= 30 then {{ arrears_state('book.days_past_due', 'true') }}
        when book.was_in_default then 'cured'
        else 'current'
    end as state,
    own.attributes
from book
{{ join_attributes(ref('loans'), 'book', 'last_month') }}
