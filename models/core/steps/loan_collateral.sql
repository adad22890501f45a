-- One row per mortgage: when and for how much it counts as granted, its LTV, and its share of the property.
with mortgages as (
    select * from {{ ref('mortgages') }}
),

granted as (
    select
        mortgages.lender_id,
        mortgages.loan_id,
        mortgages.country,
        mortgages.property_id,
        mortgages.contract_month,
        least(
            histories.exit_month,
            mortgages.resolution_date,
            case when statuses.book_status = 'no_longer_reported' then histories.last_month end
        ) as end_date,
        histories.first_month,
        histories.last_month,
        histories.exit_reason,
        -- The parts of a loan are liquidated together, so one that is closed first leaves nothing to the others.
        case
            when histories.exit_reason = 'liquidated' or mortgages.resolution_date is not null then null
            when histories.exit_month is not null then histories.exit_month
            when end_date is not null then {{ add_months('histories.last_month', 1) }}
        end as release_month,
        {{ "''" if var('property_ids_span_lenders') else 'mortgages.lender_id' }} as property_scope,
        case
            when peaks.peak_month > mortgages.contract_month then peaks.peak_month
            else mortgages.origination_date
        end as origination_date,
        greatest(peaks.peak_month, mortgages.contract_month) as origination_month,
        coalesce(peaks.peak_balance, mortgages.original_amount) as original_amount,
        coalesce(mortgages.property_value, mortgages.original_amount / (mortgages.original_ltv_pct / 100))
            as property_value
    from mortgages
    left join {{ ref('construction_peaks') }} as peaks
        on mortgages.lender_id = peaks.lender_id and mortgages.loan_id = peaks.loan_id
    left join {{ ref('loan_histories') }} as histories
        on mortgages.lender_id = histories.lender_id and mortgages.loan_id = histories.loan_id
    left join {{ ref('loan_status') }} as statuses
        on mortgages.lender_id = statuses.lender_id and mortgages.loan_id = statuses.loan_id
),

sharing as (
    select * from granted
    where property_id is not null
    qualify count(*) over (partition by country, property_scope, property_id) > 1
),

{% set overlap = var('refinancing_overlap_months') %}
-- Each pair of loans that were on a book together, with the months for which the other has a claim on the property.
pairs as (
    select
        loan.lender_id,
        loan.loan_id,
        other.original_amount as amount,
        other.origination_month = loan.origination_month as is_granted_together,
        case when other.contract_month > loan.contract_month then other.contract_month end as start_month,
        case when coalesce(other.release_month < loan.release_month, true) then other.release_month end as end_month,
        coalesce(loan.last_month >= start_month, true) and coalesce(loan.last_month < end_month, true) as is_at_end
    from sharing as loan
    inner join sharing as other
        on
            loan.country = other.country
            and loan.property_scope = other.property_scope
            and loan.property_id = other.property_id
    where
        (loan.lender_id != other.lender_id or loan.loan_id != other.loan_id)
        and not {{ was_transferred('loan', 'other', overlap) }}
        and not {{ was_transferred('other', 'loan', overlap) }}
        -- A loan that ends soon after another begins was refinanced by it, and they never shared the property.
        and (
            loan.contract_month = other.contract_month
            or coalesce(
                {{ months_between(
                    'greatest(loan.contract_month, other.contract_month)',
                    'if(loan.contract_month < other.contract_month, loan.end_date, other.end_date)'
                ) }} > {{ overlap }},
                true
            )
        )
),

neighbours as (
    select
        lender_id,
        loan_id,
        {{ exact_sum('case when is_at_end then amount end') }} as other_amount,
        {{ exact_sum('case when is_granted_together then amount end') }} as other_amount_that_month,
        list(struct_pack(amount, start_month, end_month) order by amount, start_month, end_month) as other_claims
    from pairs
    group by lender_id, loan_id
)

select
    granted.lender_id,
    granted.loan_id,
    granted.origination_date,
    granted.origination_month,
    granted.original_amount,
    granted.property_value,
    round((granted.original_amount + coalesce(neighbours.other_amount_that_month, 0)) / granted.property_value, 6)
        as original_ltv,
    granted.original_amount / (granted.original_amount + coalesce(neighbours.other_amount, 0)) as property_share,
    neighbours.other_claims
from granted
left join neighbours on granted.lender_id = neighbours.lender_id and granted.loan_id = neighbours.loan_id
