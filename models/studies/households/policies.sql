-- One row per policy and shocked scenario.
with designs as (
    select
        policy,
        test,
        'state' as payer,
        assumed,
        ['dsecti', case when max_tercile < 3 then 'terciles' end] as needs
    from {{ ref('living_cost_policies') }}
    union all
    select
        policy,
        test,
        payer,
        assumed,
        [
            case when main_residence_only then 'main_residence' end,
            case when max_original_amount is not null then 'loan_size' end,
            case when subsidy_pct > 0 then 'subsidy' end
        ] as needs
    from {{ ref('mortgage_policies') }}
),

savings as (
    select
        aided.policy,
        aided.scenario,
        aided.price_correction,
        {{ sum_if_known('unaided.loss - aided.loss') }} as saved
    from {{ ref('bank_losses') }} as aided
    inner join {{ ref('bank_losses') }} as unaided
        on
            aided.scenario = unaided.scenario
            and aided.price_correction = unaided.price_correction
            and aided.bank_id = unaided.bank_id
            and aided.kind = unaided.kind
    where aided.policy is not null and unaided.policy is null
    group by all
),

capital as (
    select
        savings.policy,
        savings.scenario,
        max(banks.risk_weighted_assets) as risk_weighted_assets,
        max(savings.saved) filter (where savings.price_correction = 'none') as saved,
        max(savings.saved) filter (where savings.price_correction = 'assumed') as saved_with_correction,
        max(banks.assumed_items) filter (where savings.saved is not null) as assumed_items
    from savings
    inner join {{ ref('total_capital') }} as banks
        on savings.scenario = banks.scenario and savings.price_correction = banks.price_correction
    group by savings.policy, savings.scenario
),

designed as (
    select
        effects.*,
        designs.test,
        designs.payer,
        designs.assumed,
        scenarios.scenario_set,
        designs.needs || {{ needs_of_test('designs.test', 'scenarios.moves_rates') }} as needs,
        greatest(effects.cost_unknown, effects.households_saved_unknown, effects.mortgage_debt_saved_unknown)
            as unknown_share
    from {{ ref('policy_effects') }} as effects
    inner join designs on effects.policy = designs.policy
    inner join {{ ref('stress_scenarios') }} as scenarios on effects.scenario = scenarios.scenario
),

effects as (
    select
        *,
        {{ lacking_items('designed.needs', true) }} as assumed_in_survey
    from designed
)

select
    effects.policy,
    effects.scenario,
    effects.test,
    effects.payer,
    effects.cost,
    effects.cost / survey.gdp as cost_share_of_gdp,
    case when effects.payer = 'banks' then 10000 * effects.cost / capital.risk_weighted_assets end as cost_to_banks_bp,
    effects.households_helped,
    effects.mortgage_debt_helped,
    effects.households_saved,
    effects.mortgage_debt_saved,
    effects.consumer_debt_saved,
    capital.saved as capital_saved,
    10000 * capital.saved / capital.risk_weighted_assets as capital_saved_bp,
    10000 * capital.saved_with_correction / capital.risk_weighted_assets as capital_saved_with_correction_bp,
    effects.unknown_share,
    effects.scenario_set,
    nullif(concat_ws(
        ' ',
        {{ unknown_reason('effects.unknown_share', 'effects.needs') }},
        case when survey.gdp is null then 'The share of GDP needs a yearly gdp series or household_gdp.' end,
        case when capital.saved is null then 'Capital needs banks, and debt at risk under dsecti.' end
    ), '') as reason,
    {{ distinct_texts(
        "string_split(concat_ws(', ', effects.assumed_in_survey, effects.assumed, capital.assumed_items), ', ')", ', '
    ) }} as assumed_items
from effects
cross join {{ ref('survey_summary') }} as survey
left join capital on effects.policy = capital.policy and effects.scenario = capital.scenario
