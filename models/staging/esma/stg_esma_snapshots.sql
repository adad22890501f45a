-- ESMA Annex 2 tapes as snapshots.
{{ config(materialized='ephemeral') }}
{% set is_defaulted = "status in ('dflt', 'ndft', 'dtcr', 'dadb')" %}
{# A write-off keeps its default status, and shows only in its redemption date and its balance of zero. #}
{% set has_ended = "(status = 'rdmd' or (redemption_date <= last_day(month) and coalesce(balance, 0) = 0))" %}
with endings as (
    select distinct
        lender_id,
        loan_id,
        month
    from {{ landed('esma_months') }}
    where {{ has_ended }}
),

-- A redeemed loan's own row no longer says whether it was in default, and a cured one keeps its default date.
before_endings as (
    select
        endings.lender_id as ended_lender_id,
        endings.loan_id as ended_loan_id,
        endings.month as ended_month,
        coalesce(max(case when {{ is_defaulted }} then earlier.month end) = max(earlier.month), false) as was_defaulted
    from endings
    inner join {{ landed('esma_months') }} as earlier
        on endings.lender_id = earlier.lender_id and endings.loan_id = earlier.loan_id and endings.month > earlier.month
    where earlier.status != 'rdmd'
    group by endings.lender_id, endings.loan_id, endings.month
)

{% set exit_reason %}
    case
        when status in ('rebr', 'redf', 'rere', 'ress', 'reot') then 'sold'
        when not coalesce({{ has_ended }}, false) then null
        when allocated_losses > 0 or {{ is_defaulted }} or coalesce(was_defaulted, default_date is not null)
            then 'liquidated'
        else 'repaid'
    end
{% endset %}
select
    {{ snapshot_columns(
        exit_reason=exit_reason,
        is_forborne="status in ('rnar', 'rarr')",
        is_unlikely_to_pay=is_defaulted,
        is_foreclosed=none,
        is_on_watch_list=none,
        is_arrears_in_months='false',
        currency=none,
    ) }}
from {{ landed('esma_months') }} as months
left join before_endings
    on
        months.lender_id = before_endings.ended_lender_id
        and months.loan_id = before_endings.ended_loan_id
        and months.month = before_endings.ended_month
