-- One row per live loan that has an allowance: what its capital and its stress path need beside projection_book.
{% set downturn = sql_string(var('capital_downturn_scenario')) %}
with downturn as (
    select
        coalesce(
            max(scenario) filter (scenario = {{ downturn }}),
            error(format(
                'The setting capital_downturn_scenario is {}, but must be one of {}.',
                {{ downturn }}, string_agg(scenario, ', ' order by scenario)
            ))
        ) as scenario
    from {{ ref('scenario_catalogue') }}
    having count(*) > 0
)

select
    book.lender_id,
    book.loan_id,
    provisions.exposure,
    provisions.model_stage as stage,
    provisions.model_allowance,
    provisions.overlay,
    staging.origination_default_probability as origination_pd,
    -- No report says when forbearance or a watch would end, nor how a cured loan would then be judged.
    provisions.model_stage = 3 or book.is_under_forbearance is true or book.is_on_watch_list is true
        as stays_in_stage_2,
    projected.lgd as downturn_lgd,
    projected.expected_loss_lifetime as downturn_loss,
    coalesce(book.prior_liens, 0) as liens,
    case when book.collateral_value > 0 then book.collateral_value end as appraised_value,
    case
        when appraised_value is not null
            then coalesce(100 * (book.balance + liens) / nullif(drivers.current_ltv_pct, 0), appraised_value)
    end as market_value,
    coalesce(book.buyer_type = 'buy_to_let', false) and {{ var('capital_buy_to_let_is_income_producing') }}
        as is_income_producing,
    if(provisions.model_stage = 3, book.months_in_default, null) as months_non_performing,
    book.origination_date >= date '{{ var("npl_backstop_from") }}' as is_in_backstop
from {{ ref('projection_book') }} as book
inner join {{ ref('provision_loans') }} as provisions
    on book.lender_id = provisions.lender_id and book.loan_id = provisions.loan_id
inner join {{ ref('provision_staging') }} as staging
    on book.lender_id = staging.lender_id and book.loan_id = staging.loan_id
inner join {{ ref('projection_drivers') }} as drivers
    on book.lender_id = drivers.lender_id and book.loan_id = drivers.loan_id
inner join {{ ref('projection_loans') }} as projected
    on book.lender_id = projected.lender_id and book.loan_id = projected.loan_id
inner join downturn on projected.scenario = downturn.scenario
where provisions.standard = 'ifrs9' and provisions.model_allowance is not null
