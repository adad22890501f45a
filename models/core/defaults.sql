-- One row per mortgage and default definition that it meets.
with events as (
    select * from {{ ref('default_events') }}
    union all by name
    select
        lender_id,
        loan_id,
        'eba' as definition,
        default_month,
        exposure,
        is_overdue_derived
    from {{ ref('eba_episodes') }}
    where episode = 1
),

loans as (
    select * from {{ ref('loans') }}
),

prices as (
    select * from {{ ref('house_price_history') }}
    where basis = 'nominal'
)

select
    events.lender_id,
    events.loan_id,
    events.definition,
    events.default_month,
    events.exposure,
    {{ start_of('quarter', 'events.default_month') }} as default_quarter,
    {{ months_between('loans.contract_month', 'events.default_month') }} as loan_age_months,
    events.exposure
    / (loans.property_value * coalesce(shares.property_share, 1) * prices.index_value / loans.origination_index_value)
        as current_ltv,
    events.is_overdue_derived,
    coalesce(events.default_month <= loans.first_month, false) as is_at_first_report
from events
inner join loans on events.lender_id = loans.lender_id and events.loan_id = loans.loan_id
left join {{ ref('property_shares') }} as shares on {{ in_spell('events', 'shares', month='events.default_month') }}
left join prices
    on loans.nominal_price_geo = prices.geo and {{ start_of('quarter', 'events.default_month') }} = prices.quarter
