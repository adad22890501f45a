-- One row per sampled step from one report of a loan that is not in default to its next. Rare moves are all kept.
with first_cures as (
    select
        lender_id,
        loan_id,
        min(cure_month) as cure_month
    from {{ ref('workouts') }}
    group by lender_id, loan_id
),

loans as (
    select
        histories.lender_id,
        histories.loan_id,
        histories.last_month,
        histories.last_balance,
        histories.last_days_past_due,
        histories.exit_reason,
        {{ has_arrears_status('histories') }} as has_status,
        {{ loan_draw('histories') }} as draw,
        first_cures.cure_month as first_cure_month
    from {{ ref('loan_histories') }} as histories
    left join first_cures on histories.lender_id = first_cures.lender_id and histories.loan_id = first_cures.loan_id
),

{# A report with no status is bridged: the step starts at the last report that had one. #}
{% set start = 'if(loans.has_status, reports.previous_known_month, reports.previous_month)' %}
{% set steps %}
    select
        reports.lender_id,
        reports.loan_id,
        {{ start }} as month,
        reports.month as end_month,
        reports.previous_balance as balance,
        {{ arrears_state('reports.previous_known_days_past_due', 'loans.has_status') }} as from_state,
        case
            when spells.default_month is not null or reports.exit_reason = 'liquidated' then 'default'
            when reports.exit_reason = 'repaid' then 'repaid'
            else {{ arrears_state('reports.days_past_due', 'loans.has_status') }}
        end as to_state,
        coalesce(loans.first_cure_month < reports.month, false) as was_in_default,
        loans.draw
    from {{ ref('loan_observations') }} as reports
    inner join loans on reports.lender_id = loans.lender_id and reports.loan_id = loans.loan_id
    left join {{ ref('workouts') }} as spells
        on
            reports.lender_id = spells.lender_id and reports.loan_id = spells.loan_id
            and reports.month between spells.default_month and coalesce(spells.cure_month, date '9999-01-01')
    where
        {{ start }} is not null
        and (reports.exit_reason is distinct from 'sold' or spells.default_month is not null)
        and (spells.default_month is null or spells.default_month > reports.previous_month)
        and (
            not loans.has_status or reports.days_past_due is not null or reports.exit_reason is not null
            or spells.default_month is not null
        )
    union all
    -- A default that the source dates after the loan's last report.
    select
        loans.lender_id,
        loans.loan_id,
        loans.last_month as month,
        spells.default_month as end_month,
        loans.last_balance as balance,
        {{ arrears_state('loans.last_days_past_due', 'loans.has_status') }} as from_state,
        'default' as to_state,
        false as was_in_default,
        loans.draw
    from {{ ref('workouts') }} as spells
    inner join loans on spells.lender_id = loans.lender_id and spells.loan_id = loans.loan_id
    where
        spells.default_month > loans.last_month and loans.exit_reason is null
        and spells.default_month <= (select max(known.last_month) from loans as known)
{% endset %}

-- The steps are written out twice, because an engine would otherwise hold them all in memory.
shares as (
    select
        from_state,
        to_state,
        month,
        {{ share_to_sample('count(*)') }} as share
    from ({{ steps }}) as steps
    group by from_state, to_state, month
)

select
    steps.lender_id,
    steps.loan_id,
    steps.month,
    steps.end_month,
    steps.balance,
    steps.from_state,
    steps.to_state,
    steps.was_in_default,
    1 / shares.share as weight
from ({{ steps }}) as steps
inner join shares
    on steps.from_state = shares.from_state and steps.to_state = shares.to_state and steps.month = shares.month
where {{ is_sampled('steps.draw', 'steps.month', 'shares.share') }}
