-- One row per slice of the live book and stage. The two accounting standards are columns, so no loan is counted twice.
{{ config(alias='live_book') }}
with provisions as (
    select
        lender_id,
        loan_id,
        max(stage) filter (standard = 'ifrs9') as stage,
        max(exposure) as exposure,
        max(allowance) filter (standard = 'ifrs9') as ifrs9_allowance,
        max(overlay) filter (standard = 'ifrs9') as ifrs9_overlay,
        max(allowance) filter (standard = 'cecl') as cecl_allowance
    from {{ ref('provision_loans') }}
    group by lender_id, loan_id
)

select
    {{ loan_slices() }},
    coalesce('Stage ' || provisions.stage, 'Not staged') as stage,
    count(*) as n_loans,
    coalesce(sum(provisions.exposure), 0) as exposure,
    coalesce(sum(provisions.exposure) filter (loans.last_days_past_due > 0), 0) as exposure_in_arrears,
    coalesce(sum(provisions.exposure) filter (drivers.state = 'default'), 0) as exposure_in_default,
    coalesce(sum(provisions.exposure) filter (drivers.current_ltv_pct is not null), 0) as exposure_with_ltv,
    coalesce(sum(provisions.exposure * drivers.current_ltv_pct / 100), 0) as exposure_times_ltv,
    coalesce(sum(provisions.exposure) filter (drivers.current_ltv_pct > 100), 0) as exposure_in_negative_equity,
    coalesce(sum(provisions.exposure) filter (provisions.ifrs9_allowance is not null), 0) as exposure_provisioned,
    coalesce(sum(provisions.ifrs9_allowance), 0) as ifrs9_allowance,
    coalesce(sum(provisions.ifrs9_overlay), 0) as ifrs9_overlay,
    coalesce(sum(provisions.cecl_allowance), 0) as cecl_allowance,
    coalesce(sum(capital.standardised_assets), 0) as standardised_assets,
    coalesce(sum(capital.irb_assets), 0) as irb_assets
from provisions
inner join {{ ref('loans') }} as loans
    on provisions.lender_id = loans.lender_id and provisions.loan_id = loans.loan_id
left join {{ ref('projection_drivers') }} as drivers
    on provisions.lender_id = drivers.lender_id and provisions.loan_id = drivers.loan_id
left join {{ ref('capital_loans') }} as capital
    on provisions.lender_id = capital.lender_id and provisions.loan_id = capital.loan_id
group by all
