-- One row per report whose balance is out of all proportion to the amount granted, or is a row of nines, with its file
-- and line.
{{ config(meta={'close': 'replay'}) }}
{% set nines = '(9999, 9999.99, 99999, 99999.99, 999999, 999999.99, 9999999, 9999999.99)' %}
with doubtful as (
    select
        snapshots.lender_id,
        snapshots.loan_id,
        snapshots.month,
        snapshots.balance,
        mortgages.original_amount,
        snapshots.source_file,
        snapshots.source_line
    from ({{ new_months(ref('input_snapshots')) }}) as snapshots
    inner join {{ ref('mortgages') }} as mortgages
        on snapshots.lender_id = mortgages.lender_id and snapshots.loan_id = mortgages.loan_id
    where
        snapshots.exit_reason is null
        and snapshots.balance > 0
        -- A construction loan may be listed at its first drawing.
        and (
            snapshots.balance / mortgages.original_amount
            not between 0.002 and if(mortgages.purpose = 'construction', 50, 3)
            or snapshots.balance in {{ nines }}
        )
)

select
    doubtful.*,
    -- A loan can be paid down to almost nothing, but seldom to a thousandth in one step.
    if(
        doubtful.balance in {{ nines }},
        coalesce(
            reports.previous_balance / doubtful.balance not between 0.9 and 1.4,
            doubtful.balance > 1.1 * doubtful.original_amount
        ),
        doubtful.balance > doubtful.original_amount
        or coalesce(reports.previous_balance, doubtful.original_amount) / doubtful.balance between 700 and 1500
    ) as is_sudden
from ({{ new_months(ref('loan_observations')) }}) as reports
inner join doubtful
    on reports.lender_id = doubtful.lender_id and reports.loan_id = doubtful.loan_id and reports.month = doubtful.month
