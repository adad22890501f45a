-- One row per defaulted loan and month in which it may have defaulted. A view, as it is too long to store.
{{ config(materialized='view') }}
{% set missed = var('selection_missed_instalments') %}
with months as (
    select
        *,
        -- Quarters are joined as whole numbers, since date arithmetic on every row is slow.
        12 * year(contract_month) + month(contract_month) - 1 + {{ var('selection_workout_months') }} as sale_offset,
        cast(unnest(generate_series({{ missed }} + 1, last_age_months)) as integer) as age_months
    from {{ ref('defaulted_loans') }}
    where null_reason is null
),

prices as (
    select
        *,
        4 * year(quarter) + quarter(quarter) - 1 as quarter_number
    from {{ ref('held_prices') }}
),

indexed as (
    select
        months.*,
        months.ageless_index + ages.effect as this_index,
        months.ageless_index + ages.previous_effect as previous_index,
        prices.index_value / months.origination_price as price_ratio,
        prices.is_held as is_price_held
    from months
    inner join {{ ref('age_effects') }} as ages on months.age_months = ages.age_months and ages.gives_pd
    left join prices
        on
            months.nominal_price_geo = prices.geo
            and (months.sale_offset + months.age_months) // 3 = prices.quarter_number
)

select
    loan_number,
    lender_id,
    loan_id,
    age_months,
    case
        when age_months = {{ missed }} + 1 then {{ normal_cdf('this_index') }}
        when this_index <= previous_index then 0
        else greatest({{ normal_cdf('this_index') }} - {{ normal_cdf('previous_index') }}, 0)
    end as weight,
    collateral_value * price_ratio * (1 - {{ var('selection_haircut') }}) as sale_value,
    {% if var('selection_exposure') == 'principal' %}
        greatest({{ scheduled_balance('contract_amount', 'interest_rate', 'instalment', 'age_months - ' ~ missed) }}, 0)
            as exposure,
    {% else %}
        instalment * (term_months - age_months + {{ missed }}) + final_payment as exposure,
    {% endif %}
    is_price_held
from indexed
