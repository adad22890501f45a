-- One row per mortgage and reported month. A view here, so that a revised index costs no pass over the panel;
-- publishing writes it out as a table.
{{ config(meta={'close': 'view'}) }}
with observations as (
    select * from {{ ref('loan_observations') }}
),

loans as (
    select * from {{ ref('loans') }}
),

prices as (
    select * from {{ ref('house_price_history') }}
    where basis = 'nominal'
)

select
    observations.lender_id,
    observations.loan_id,
    observations.month,
    observations.balance,
    observations.days_past_due,
    observations.state,
    observations.balance
    / (loans.property_value * coalesce(shares.property_share, 1) * prices.index_value / loans.origination_index_value)
        as current_ltv,
    {{ months_between('loans.contract_month', 'observations.month') }} as loan_age_months,
    observations.overdue_amount,
    observations.is_overdue_derived,
    observations.exit_reason,
    observations.is_forborne,
    observations.is_unlikely_to_pay,
    observations.is_on_watch_list,
    observations.current_rate_pct,
    defaults.loan_id is not null as is_in_default,
    forbearance.loan_id is not null as is_under_forbearance
from observations
inner join loans on observations.lender_id = loans.lender_id and observations.loan_id = loans.loan_id
left join {{ ref('property_shares') }} as shares on {{ in_spell('observations', 'shares') }}
left join {{ ref('forbearance_spells') }} as forbearance on {{ in_spell('observations', 'forbearance') }}
left join {{ ref('default_spells') }} as defaults
    on {{ in_spell('observations', 'defaults', 'default_month', 'cure_month') }} and defaults.definition = 'standard'
left join prices
    on loans.nominal_price_geo = prices.geo and {{ start_of('quarter', 'observations.month') }} = prices.quarter
