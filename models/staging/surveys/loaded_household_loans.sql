-- The household loans that were kept, with the survey's one total of each kind.
{{ config(materialized='ephemeral') }}
with scf as (
    select
        households.household_id,
        households.implicate,
        survey.*
    from {{ landed('scf') }} as survey
    inner join {{ ref('stg_households') }} as households
        on survey.source_file = households.source_file and survey.source_line = households.source_line
    where not households.is_superseded
),

scf_debts as (
    select
        *,
        'mortgage' as kind,
        mrthel as balance,
        12 * mortpay as annual_payment,
        mrthel > 0 as is_main_residence
    from scf
    union all
    select
        *,
        'consumer' as kind,
        ccbal + install + odebt + othloc as balance,
        12 * (conspay + revpay) as annual_payment,
        false as is_main_residence
    from scf
)

select * exclude (is_known, is_superseded) from {{ ref('stg_household_loans') }}
where is_known and not is_superseded

union all by name

select
    household_id,
    implicate,
    kind,
    balance,
    annual_payment,
    is_main_residence,
    source_file,
    source_line
from scf_debts
where balance > 0 or annual_payment > 0
