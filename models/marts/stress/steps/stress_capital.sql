-- One row per run, balance sheet, lender and year: the impairment charge, and what it does to capital.
with balances as (
    select * from {{ ref('stress_balances') }}
),

-- The EBA's stocks take the static book's mean risk weights.
eba as (
    select
        stocks.*,
        'eba' as balance_sheet,
        false as is_sample,
        0 as write_offs,
        static.overlay,
        static.backstop_shortfall,
        {% for name in ['standardised_performing', 'irb_performing', 'irb_expected_loss'] %}
            coalesce(static.{{ name }} / nullif(static.stage_1 + static.stage_2, 0), 0)
            * (stocks.stage_1 + stocks.stage_2) as {{ name }},
        {% endfor %}
        {% for name in ['standardised_default', 'irb_default'] %}
            coalesce(static.{{ name }} / nullif(static.stage_3, 0), 0) * stocks.stage_3 as {{ name }},
        {% endfor %}
        static.scenario_allowance
    from {{ ref('stress_eba_stocks') }} as stocks
    inner join balances as static
        on stocks.run = static.run and stocks.lender_id = static.lender_id and stocks.year = static.year
    where static.balance_sheet = 'static' and not static.is_sample
),

sheets as (
    select * from balances
    union all by name
    select * from eba
),

stocks as (
    select
        sheets.*,
        sheets.stage_1 + sheets.stage_2 + sheets.stage_3 as exposure,
        sheets.allowance_1 + sheets.allowance_2 + sheets.allowance_3 + sheets.overlay as allowance,
        {{ assets_in_use(
            'lenders.approach',
            '(sheets.standardised_performing + sheets.standardised_default)',
            'sheets.irb_performing + sheets.irb_default',
            output_floor('lenders.rules_year + sheets.year')
        ) }} as assets,
        sheets.backstop_shortfall + if(
            lenders.approach = 'irb',
            {{ irb_shortfall(
                'sheets.irb_expected_loss', '(sheets.allowance_1 + sheets.allowance_2 + sheets.overlay)'
            ) }},
            0
        ) as deductions
    from sheets
    inner join {{ ref('capital_lenders') }} as lenders on sheets.lender_id = lenders.lender_id
),

changes as (
    select
        *,
        lag(exposure) over years as opening_exposure,
        lag(allowance) over years as opening_allowance,
        allowance - opening_allowance + write_offs as impairment,
        allowance - first(allowance) over years + sum(write_offs) over years as cumulative_impairment,
        if(year = 1, first(scenario_allowance + overlay - allowance) over years, 0) as remeasurement,
        first(exposure) over years as first_exposure,
        -- The EBA lets no bank's risk-weighted assets fall below their starting level.
        if(balance_sheet = 'eba', greatest(assets, first(assets) over years), assets) as risk_weighted_assets,
        risk_weighted_assets - first(assets) over years as rise_in_assets,
        deductions - first(deductions) over years as rise_in_deductions
    from stocks
    window years as (partition by balance_sheet, is_sample, run, lender_id order by year)
),

banks as (
    select
        changes.*,
        lenders.capital_note,
        lenders.bank_risk_weighted_assets + lenders.scale * changes.rise_in_assets as bank_risk_weighted_assets,
        lenders.cet1 + changes.year * coalesce(lenders.pre_provision_profit, 0)
        - lenders.scale * (changes.cumulative_impairment + changes.rise_in_deductions) as cet1
    from changes
    inner join {{ ref('capital_lenders') }} as lenders on changes.lender_id = lenders.lender_id
)

select
    *,
    stage_3 / nullif(exposure, 0) as npl_ratio,
    cumulative_impairment / nullif(first_exposure, 0) as loss_rate,
    case when bank_risk_weighted_assets > 0 then cet1 / bank_risk_weighted_assets end as cet1_ratio
from banks
