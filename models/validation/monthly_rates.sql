-- One row per lender and reported month: the one-year default rate from it, and the cures and prepayments in it.
with reports as (
    select
        lender_id,
        month,
        {{ add_months('month', 12) }} <= max(month) over (partition by lender_id) as has_year_ahead
    from {{ ref('monthly_profile') }}
),

spells as (
    select
        lender_id,
        first_month,
        if(outcome = 'censored', {{ add_months('end_month', 1) }}, end_month) as gone_month,
        outcome = 'default' as has_defaulted,
        count(*) as n_loans
    from {{ ref('loan_spells') }}
    group by all
    having gone_month > first_month
),

-- A loan joins the denominator when first seen, joins the numerator a year before it defaults, and leaves both.
changes as (
    select
        lender_id,
        unnest([first_month, greatest(first_month, {{ add_months('gone_month', -12) }}), gone_month]) as month,
        unnest([n_loans, 0, -n_loans]) as at_risk,
        unnest([0, n_loans, -n_loans]) * cast(has_defaulted as integer) as defaulting
    from spells
),

cohorts as (
    select
        lender_id,
        month,
        cast(sum(sum(at_risk)) over so_far as bigint) as n_at_risk,
        cast(sum(sum(defaulting)) over so_far as bigint) as n_defaults
    from changes
    group by lender_id, month
    window so_far as (partition by lender_id order by month)
),

moves as (
    select
        *,
        from_state = 'impaired' and (to_state is not null or exit_reason = 'repaid') as can_cure,
        coalesce(from_state != 'default', true) and coalesce(exit_reason != 'sold', true) and not has_matured
            as can_prepay
    from {{ ref('monthly_moves') }}
),

flows as (
    select
        lender_id,
        month,
        cast(sum(if(can_cure, n_pairs, 0)) as bigint) as n_impaired,
        cast(sum(if(can_cure and to_state = 'performing', n_pairs, 0)) as bigint) as n_cured,
        cast(sum(if(can_prepay, n_pairs, 0)) as bigint) as n_open,
        cast(sum(if(can_prepay and exit_reason = 'repaid', n_pairs, 0)) as bigint) as n_prepaid,
        {{ exact_sum('if(can_prepay, balance, 0)') }} as open_balance,
        {{ exact_sum("if(can_prepay and exit_reason = 'repaid', balance, 0)") }} as prepaid_balance,
        sum(gap_months * n_pairs) / sum(n_pairs) as gap_months
    from moves
    group by lender_id, month
)

select
    reports.lender_id,
    reports.month,
    cohorts.n_at_risk,
    case when reports.has_year_ahead then cohorts.n_defaults end as n_defaults_12m,
    n_defaults_12m / nullif(cohorts.n_at_risk, 0) as default_rate_12m,
    case
        when cohorts.n_at_risk is null then 'The lender reports no arrears and no default, or no loan is at risk yet.'
        when not reports.has_year_ahead then 'Under twelve months of reports follow.'
        when cohorts.n_at_risk = 0 then 'No loan is at risk.'
    end as null_reason,
    flows.* exclude (lender_id, month),  -- noqa: RF02
    flows.n_cured / nullif(flows.n_impaired, 0) as cure_rate,
    1 - power(1 - flows.prepaid_balance / nullif(flows.open_balance, 0), 1 / flows.gap_months) as smm,
    1 - power(1 - smm, 12) as cpr
from reports
left join flows on reports.lender_id = flows.lender_id and reports.month = flows.month
asof left join cohorts on reports.lender_id = cohorts.lender_id and reports.month >= cohorts.month
