-- One row per household and implicate of every wave, as surveyed, with its debts and its income tercile.
{% set amounts = ['food', 'utilities', 'rent', 'other_consumption'] %}
{% set debt_amounts = [
    'mortgage_debt', 'consumer_debt', 'debt_service', 'floating_balance', 'floating_mortgage_debt',
] %}
with households as (
    select * replace (coalesce(rent, case when tenure in ('mortgage', 'owner') then 0 end) as rent)
    from {{ ref('input_households') }}
),

assumed as (
    {{ gap_assumptions(amounts + ['disposable_income', 'adults', 'children']) }}
),

loans as (
    select
        *,
        if(kind = 'mortgage', balance, 0) as mortgage_balance,
        if(kind = 'consumer', balance, 0) as consumer_balance
    from {{ ref('survey_loans') }}
),

debts as (
    select
        household_id,
        implicate,
        bool_or(kind = 'mortgage') as has_mortgage,
        bool_or(kind = 'consumer') as has_consumer_loan,
        bool_or(lacks_floating_flag) as lacks_floating_flag,
        {{ steady_sum('mortgage_balance') }} as mortgage_debt,
        {{ steady_sum('consumer_balance') }} as consumer_debt,
        {{ sum_if_known('payment') }} as debt_service,
        {{ sum_if_known('floating_balance') }} as floating_balance,
        {{ sum_if_known("if(kind = 'mortgage', floating_balance, 0)") }} as floating_mortgage_debt
    from loans
    group by all
),

waves as (
    select
        households.country,
        households.survey_year,
        count(distinct households.implicate) as n_implicates,
        count(*) / count(distinct households.implicate) as n_households,
        count(debts.household_id) > 0 as reports_loans,
        rank() over (partition by households.country order by households.survey_year desc nulls last) = 1 as is_latest
    from households
    left join debts on households.household_id = debts.household_id and households.implicate = debts.implicate
    group by households.country, households.survey_year
),

stressed_wave as (
    select
        country,
        true as is_found
    from waves
    where coalesce(country = upper({{ sql_string(var('household_country')) }}), {{ var('household_country') is none }})
    group by country
    order by sum(n_households) desc, country asc
    limit 1
),

filled as (
    select
        households.household_id,
        households.implicate,
        households.country,
        households.survey_year,
        households.tenure,
        households.in_mortgage_arrears,
        households.in_consumer_arrears,
        households.gross_income as income,
        -- Each implicate stands for the whole population, so together they must count it once.
        households.weight / waves.n_implicates as weight,
        {% for item in amounts + ['disposable_income'] %}
            coalesce(
                households.{{ item }}, assumed.{{ item }} + assumed.{{ item }}_income_share * households.gross_income
            ) as {{ item }},
        {% endfor %}
        1 + {{ var('further_adult_weight') }} * {{ positive_part('coalesce(households.adults, assumed.adults) - 1') }}
        + {{ var('child_weight') }} * coalesce(households.children, assumed.children) as equivalent_size,
        coalesce(debts.has_mortgage, false) as has_mortgage,
        coalesce(debts.has_consumer_loan, false) as has_consumer_loan,
        -- No loans is no debt, unless the household says that it has a mortgage or the wave lists no loan at all.
        not waves.reports_loans
        or (coalesce(households.tenure = 'mortgage', false) and debts.has_mortgage is not true) as lacks_loans,
        {% for name in debt_amounts %}
            case when not lacks_loans then if(debts.household_id is null, 0, debts.{{ name }}) end as {{ name }},
        {% endfor %}
        coalesce(debts.lacks_floating_flag, false) as lacks_floating_flag,
        {% for item in amounts + ['disposable_income', 'adults', 'children'] %}
            households.{{ item }} is null as lacks_{{ item }},
        {% endfor %}
        case
            when stressed_wave.is_found is null then 'other_country'
            when households.gross_income <= 0 then 'no_income'
        end as unusable_reason,
        waves.is_latest as is_latest_wave,
        stressed_wave.is_found is not null and waves.is_latest as is_stressed_wave
    from households
    cross join assumed
    left join debts on households.household_id = debts.household_id and households.implicate = debts.implicate
    inner join waves
        on
            households.country is not distinct from waves.country
            and households.survey_year is not distinct from waves.survey_year
    left join stressed_wave
        on households.country is not distinct from stressed_wave.country
),

-- Households with one income form one block, so that they never straddle a tercile's edge.
income_blocks as (
    select
        survey_year,
        implicate,
        income / equivalent_size as equivalised_income,
        {{ steady_sum('weight') }} as weight
    from filled
    where unusable_reason is null and equivalent_size is not null
    group by all
),

terciles as (
    select
        * exclude (weight),
        (sum(weight) over (wave order by equivalised_income) - weight / 2) / sum(weight) over wave as income_rank,
        cast(least(floor(round(3 * income_rank, 9)) + 1, 3) as integer) as tercile
    from income_blocks
    window wave as (partition by survey_year, implicate)
)

select
    filled.*,
    case when filled.unusable_reason is null then terciles.tercile end as tercile
from filled
left join terciles
    on
        filled.survey_year is not distinct from terciles.survey_year
        and filled.implicate = terciles.implicate
        and filled.income / filled.equivalent_size = terciles.equivalised_income
