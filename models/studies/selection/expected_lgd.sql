-- One row per defaulted loan and cost level: LGD averaged over the months in which it may have defaulted.
{% set first_month = var('selection_missed_instalments') + 1 %}
with costs as (
    select * from {{ ref('selection_costs') }}
),

months as (
    select * from {{ ref('default_months') }}
    where weight > 0
),

monthly_losses as (
    select
        months.*,
        costs.cost_share,
        case
            when months.exposure <= months.sale_value * (1 - costs.cost_share) then 0
            else 1 - months.sale_value * (1 - costs.cost_share) / months.exposure
        end as lgd
    from months
    cross join costs
),

sums as (
    select
        loan_number,
        cost_share,
        {{ fixed_point_sum('weight * lgd', 18) }} as weighted_lgd,
        {{ fixed_point_sum('weight', 18) }} as weight_sum,
        max(case when age_months = {{ first_month }} then weight else 0 end) as first_weight,
        max(age_months) as last_weighted_month,
        bool_or(is_price_held) as is_price_held,
        bool_or(sale_value is null) as lacks_price
    from monthly_losses
    group by loan_number, cost_share
),

judged as (
    select
        loans.*,
        costs.cost_share,
        sums.weighted_lgd,
        sums.weight_sum,
        sums.first_weight,
        sums.is_price_held,
        sums.last_weighted_month = {{ first_month }} and loans.last_age_months > {{ first_month }} as is_flat,
        case
            when loans.null_reason is not null then loans.null_reason
            -- Smaller weights have too few digits left in the sums.
            when coalesce(sums.weight_sum, 0) < 1e-11 then 'the default probit gives the loan no chance of default'
            when sums.lacks_price then 'the house price index has a hole at a possible date of sale'
        end as failure
    from {{ ref('defaulted_loans') }} as loans
    cross join costs
    left join sums on loans.loan_number = sums.loan_number and costs.cost_share = sums.cost_share
)

select
    lender_id,
    loan_id,
    cost_share,
    case when failure is null then weighted_lgd / weight_sum end as elgd,
    case when failure is null then weighted_lgd end as elgd_undivided,
    case when failure is null then least(first_weight / weight_sum, 1) end as first_month_share,
    is_price_held,
    ltv_band,
    pd_specification,
    case when failure is not null then 'not_estimable' when is_flat then 'warning' else 'ok' end as status,
    case
        when failure is not null then failure
        when is_flat then 'PD does not rise with age, so all the weight falls on month {{ first_month }}'
    end as reason
from judged
