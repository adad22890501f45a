-- One row per mortgage and spell in default under the `eba` definition, and how it ended.
select
    episodes.lender_id,
    episodes.loan_id,
    episodes.episode,
    episodes.default_month,
    episodes.reason,
    episodes.exposure,
    episodes.last_trigger_month,
    coalesce(episodes.cure_month, loans.exit_month) as end_month,
    case
        when episodes.cure_month is not null then 'cured'
        when loans.is_live then 'open'
        when loans.book_status = 'exited' then coalesce(loans.exit_reason, 'resolved')
        else loans.book_status
    end as outcome,
    episodes.probation_months,
    episodes.is_overdue_derived
from {{ ref('eba_episodes') }} as episodes
inner join {{ ref('loans') }} as loans on episodes.lender_id = loans.lender_id and episodes.loan_id = loans.loan_id
