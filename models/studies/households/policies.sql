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

supplied_banks as (
    select
        {{ sum_if_known('mortgage_exposure') }} as mortgage_exposure,
        {{ sum_if_known('risk_weighted_assets') }} as risk_weighted_assets
    from {{ ref('input_banks') }}
),

designed as (
    select
        effects.*,
        designs.test,
        designs.payer,
        designs.assumed,
        scenarios.scenario_set,
        scenarios.income_shock,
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
    -- The cost is at the horizon's prices, so GDP is brought there at the scenario's growth of income.
    survey.gdp * (1 + effects.income_shock) as horizon_gdp,
    effects.cost / horizon_gdp as cost_share_of_gdp,
    -- The cost is the whole country's. The banks supplied bear it in proportion to the mortgages that they hold.
    supplied_banks.mortgage_exposure / nullif(effects.total_mortgage_debt, 0) as banks_share_of_mortgages,
    case
        when effects.payer = 'banks'
            then 10000 * effects.cost * banks_share_of_mortgages / supplied_banks.risk_weighted_assets
    end as cost_to_banks_bp,
    effects.households_helped,
    effects.mortgage_debt_helped,
    effects.households_saved,
    effects.mortgage_debt_saved,
    effects.consumer_debt_saved,
    effects.mortgage_borrowers_helped,
    effects.mortgage_borrowers_saved,
    effects.vulnerable_households_saved,
    effects.vulnerable_mortgage_debt_saved,
    effects.cost / nullif(effects.vulnerable_households_saved * survey.population, 0) as cost_per_household_saved,
    case
        when cost_per_household_saved is not null
            then rank() over (partition by effects.scenario order by cost_per_household_saved nulls last)
    end as value_rank,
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
cross join supplied_banks
left join capital on effects.policy = capital.policy and effects.scenario = capital.scenario
