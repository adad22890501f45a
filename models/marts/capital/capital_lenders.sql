-- One row per lender with live loans: its mortgages' risk-weighted assets, the output floor and the NPL backstop.
{% set is_scaled = var('capital_scale_to_banks') %}
with totals as (
    select
        lender_id,
        count(*) as n_loans,
        count(null_reason) as n_unvalued,
        count(*) filter (null_reason is null and backstop_cover is null) as n_undated_defaults,
        {% for name in ['exposure', 'allowance', 'standardised_assets', 'irb_assets', 'irb_expected_loss'] %}
            sum({{ name }}) filter (null_reason is null) as {{ name }},
        {% endfor %}
        {% for name in ['backstop_cover', 'backstop_shortfall'] %}
            coalesce(sum(loans.{{ name }}) filter (is_in_backstop), 0) as {{ name }},
        {% endfor %}
        coalesce(sum(loans.backstop_shortfall), 0) as backstop_shortfall_on_all_loans
    from {{ ref('capital_loans') }} as loans
    group by lender_id
    having count(*) > count(null_reason)
),

calendar as (
    select
        coalesce(
            {{ var('capital_rules_year') or 'null' }},
            greatest(
                (select year(max(catalogue.reporting_month)) from {{ ref('scenario_catalogue') }} as catalogue),
                min(from_year)
            )
        ) as rules_year,
        arg_max(floor_pct, from_year) / 100 as final_floor
    from {{ ref('output_floors') }}
),

lenders as (
    select
        totals.*,
        calendar.*,
        {{ output_floor('calendar.rules_year') }} as output_floor,
        coalesce(replace(banks.capital_approach, 'ized', 'ised'), {{ sql_string(var('capital_approach')) }})
            as approach,
        banks.mortgage_exposure as bank_mortgage_exposure,
        banks.risk_weighted_assets as bank_risk_weighted_assets,
        banks.cet1,
        banks.pre_provision_profit,
        abs(totals.exposure - banks.mortgage_exposure)
        > {{ var('capital_exposure_tolerance') }} * banks.mortgage_exposure as is_at_odds,
        coalesce(if({{ is_scaled }}, banks.mortgage_exposure / nullif(totals.exposure, 0), 1), 1) as scale
    from totals
    cross join calendar
    left join {{ ref('input_banks') }} as banks on totals.lender_id = banks.bank_id
)

select
    lender_id,
    approach,
    n_loans,
    exposure,
    allowance,
    standardised_assets,
    irb_assets,
    cast(rules_year as integer) as rules_year,
    output_floor,
    {{ assets_in_use("'irb'", 'standardised_assets', 'irb_assets', 'output_floor') }} as floored_irb_assets,
    {{ assets_in_use("'irb'", 'standardised_assets', 'irb_assets', 'final_floor') }} as fully_floored_irb_assets,
    {{ assets_in_use('approach', 'standardised_assets', 'irb_assets', 'output_floor') }} as risk_weighted_assets,
    irb_expected_loss,
    {{ irb_shortfall('irb_expected_loss', 'allowance') }} as irb_shortfall,
    backstop_cover,
    backstop_shortfall,
    backstop_shortfall_on_all_loans,
    bank_mortgage_exposure,
    cast(scale as double) as scale,
    bank_risk_weighted_assets,
    pre_provision_profit,
    cet1,
    cet1 / bank_risk_weighted_assets as cet1_ratio,
    nullif(concat_ws(
        ' ',
        case
            when bank_risk_weighted_assets is null then 'banks/ has no row whose bank_id is this lender_id.'
            when cet1 is null then 'banks/ gives it no cet1.'
            when pre_provision_profit is null then 'banks/ gives no pre_provision_profit, so no income offsets losses.'
        end,
        case
            when is_at_odds
                then format(
                    'The register holds {:,.0f} of mortgages and banks/ says {:,.0f}, so {}.',
                    exposure, bank_mortgage_exposure,
                    if({{ is_scaled }}, 'its figures are scaled to the bank', 'the CET1 path may be far out')
                )
        end,
        case when n_unvalued > 0 then format('{:,} loans have no figures, and are left out.', n_unvalued) end,
        case
            when n_undated_defaults > 0
                then format('{:,} defaults have no date, and are left out of the backstop.', n_undated_defaults)
        end
    ), '') as capital_note
from lenders
