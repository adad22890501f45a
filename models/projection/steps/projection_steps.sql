-- One row per sampled step of a loan, with the loan's terms: between two reports if it is not in default, one month of
-- a workout, or a sale with its loss. An open workout gives its months so far, so that slow ones count too.
with spells as (
    select
        *,
        {{ loan_draw('spells') }} as draw,
        -- A default that is resolved in the month in which it begins takes one month.
        greatest({{ months_between('default_month', 'end_month') }}, (outcome != 'open')::integer) as n_months
    from {{ ref('workouts') }} as spells
),

months as (
    select
        *,
        unnest(range(months_unseen, n_months)) as months_on
    from spells
),

in_default as (
    select
        lender_id,
        loan_id,
        {{ add_months('default_month', 'months_on') }} as month,
        {{ add_months('default_month', 'months_on + 1') }} as end_month,
        exposure as balance,
        'default' as from_state,
        if(months_on = n_months - 1 and outcome != 'open', outcome, 'default') as to_state,
        months_before + months_on as months_in_default,
        can_cure,
        draw
    from months
    union all by name
    select
        lender_id,
        loan_id,
        end_month as month,
        end_month,
        exposure as balance,
        'liquidated' as from_state,
        'loss' as to_state,
        months_before + n_months as months_in_default,
        realised_loss / exposure as severity,
        draw
    from spells
    where realised_loss is not null and exposure > 0
),

shares as (
    select
        from_state,
        to_state,
        month,
        {{ share_to_sample('count(*)') }} as share
    from in_default
    group by from_state, to_state, month
),

steps as (
    select * from {{ ref('sampled_steps') }}
    union all by name
    select
        in_default.* exclude (draw),  -- noqa: RF02
        1 / shares.share as weight
    from in_default
    inner join shares on in_default.to_state = shares.to_state and in_default.month = shares.month
    where {{ is_sampled('in_default.draw', 'in_default.month', 'shares.share') }}
)

select
    steps.*,
    own.attributes,
    loans.* exclude (lender_id, loan_id, current_rate_pct)  -- noqa: RF02
from steps
inner join {{ ref('loans') }} as loans on steps.lender_id = loans.lender_id and steps.loan_id = loans.loan_id
{{ join_attributes('steps', 'steps') }}
-- A workout that the source ends after the last report is not yet known to have ended.
where steps.end_month <= (select max(known.last_month) from {{ ref('loans') }} as known)
