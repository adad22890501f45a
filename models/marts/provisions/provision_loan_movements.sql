-- One row per loan and standard in each period whose movements this build works out. Each effect is the difference
-- between two valuations of the loan, so the effects add up with nothing left over.
{% set columns = 'lender_id, loan_id, standard, stage, model_stage, exposure, model_allowance, overlay' %}
with periods as (
    select * from {{ ref('provision_periods') }}
    where is_computed
),

allowances as not materialized (
    select
        reporting_month,
        {{ columns }}
    from {{ ref('input_archived_loans') }}
    where reporting_month < (select max(known.reporting_month) from {{ ref('provision_periods') }} as known)
    union all
    select
        periods.reporting_month,
        {{ columns }}
    from {{ ref('provision_loans') }}
    inner join periods on not periods.is_archived
),

opening as (
    select allowances.* replace (periods.reporting_month as reporting_month)
    from allowances
    inner join periods on allowances.reporting_month = periods.opening_month
),

closing as (
    select allowances.* from allowances
    semi join periods on allowances.reporting_month = periods.reporting_month
),

paired as (
    select
        reporting_month,  -- noqa: RF02
        lender_id,  -- noqa: RF02
        loan_id,  -- noqa: RF02
        standard,  -- noqa: RF02
        {% for side in ['opening', 'closing'] %}
            {{ side }}.stage as {{ side }}_stage,
            {{ side }}.exposure as {{ side }}_exposure,
            {{ in_cents(side ~ '.model_allowance') }} as {{ side }}_cents,
            {{ in_cents(side ~ '.overlay') }} as {{ side }}_overlay_cents,
        {% endfor %}
        closing.model_stage
    from opening
    full join closing using (reporting_month, lender_id, loan_id, standard)  -- noqa: ST07
),

valued as (
    select
        paired.*,
        -- The closing loan under the opening model: first with the opening scenarios, then with the closing ones.
        {{ in_cents(allowance_of('paired.standard', 'paired.model_stage', 'revalued.old_')) }} as old_cents,
        if(
            revalued.is_same_model,
            paired.closing_cents,
            {{ in_cents(allowance_of('paired.standard', 'paired.model_stage', 'revalued.new_')) }}
        ) as new_cents,
        case
            when paired.opening_stage is null then 'new'
            when paired.closing_stage = paired.opening_stage then 'stayed'
            when paired.closing_stage is not null then 'transferred'
            when exits.month <= paired.reporting_month then exits.outcome
            else 'no_longer_reported'
        end as outcome,
        paired.opening_stage is not null and paired.closing_stage is not null as is_continuing
    from paired
    left join {{ ref('revalue_loans') }} as revalued
        on
            paired.reporting_month = revalued.reporting_month
            and paired.lender_id = revalued.lender_id
            and paired.loan_id = revalued.loan_id
    left join {{ ref('provision_exits') }} as exits
        on paired.lender_id = exits.lender_id and paired.loan_id = exits.loan_id
)

select
    lender_id,
    loan_id,
    standard,
    reporting_month,
    outcome,
    opening_stage,
    closing_stage,
    opening_exposure,
    closing_exposure,
    (opening_cents + opening_overlay_cents) / 100 as opening,
    if(outcome = 'transferred', old_cents - opening_cents, 0) / 100 as remeasurement,
    if(outcome = 'new', closing_cents, 0) / 100 as new_loans,
    if(outcome = 'repaid', -opening_cents, 0) / 100 as repaid,
    if(outcome = 'written_off', -opening_cents, 0) / 100 as written_off,
    if(outcome in ('sold', 'no_longer_reported'), -opening_cents, 0) / 100 as other_exits,
    if(outcome = 'stayed', old_cents - opening_cents, 0) / 100 as risk,
    if(is_continuing, new_cents - old_cents, 0) / 100 as scenarios,
    if(is_continuing, closing_cents - new_cents, 0) / 100 as model,
    (closing_overlay_cents - opening_overlay_cents) / 100 as overlays,
    (closing_cents + closing_overlay_cents) / 100 as closing
from valued
