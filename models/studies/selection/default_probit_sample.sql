-- One row per mortgage granted by the cut-off, with its outcome and what may explain it.
with joined as (
    select
        loans.*,
        flags.is_defaulted as has_defaulted,
        flags.default_source,
        links.application_lender_id,
        links.application_id as linked_application_id,
        coalesce(loans.borrower_age, applicants.borrower_age) as known_age,
        {% for trait in ['gender', 'marital_status', 'education', 'employment'] %}
            coalesce(applicants.{{ trait }}, 'not_declared') as {{ trait }},
        {% endfor %}
        coalesce(applicants.income_verification, 'unknown') as income_verification,
        applicants.monthly_income,
        coalesce(applicants.has_co_borrower_income, false) as has_co_borrower_income,
        round(loans.instalment / nullif(applicants.monthly_income, 0), 4) as payment_to_income
    from {{ ref('loans') }} as loans
    inner join
        {{ ref('default_flags') }} as flags
        on loans.lender_id = flags.lender_id and loans.loan_id = flags.loan_id
    left join {{ ref('loan_applications') }} as links
        on loans.lender_id = links.lender_id and loans.loan_id = links.loan_id
    left join {{ ref('applicants') }} as applicants
        on links.application_lender_id = applicants.lender_id and links.application_id = applicants.application_id
)

select
    joined.lender_id,
    joined.loan_id,
    joined.has_defaulted as is_defaulted,
    joined.default_source,
    joined.application_lender_id,
    joined.linked_application_id as application_id,
    -- A loan is drawn with its application, so that the joint probit gets both or neither.
    joined.has_defaulted is not null and {{ is_drawn(
        'coalesce(joined.application_lender_id, joined.lender_id)',
        'coalesce(joined.linked_application_id, joined.loan_id)',
        'shares.sample_share'
    ) }} as is_fitted,
    {{ months_between('joined.contract_month', 'cut_off.cut_off_date') }} as loan_age_months,
    joined.original_ltv,
    {{ selection_band('ltv', 'joined.original_ltv') }} as ltv_band,
    joined.original_amount,
    joined.term_months,
    {{ selection_band('term_months', 'joined.term_months') }} as term_band,
    joined.interest_rate,
    {% for trait in ['rate_type', 'buyer_type', 'purpose'] %}
        coalesce(joined.{{ trait }}, 'not_declared') as {{ trait }},
    {% endfor %}
    joined.credit_score,
    joined.known_age as borrower_age,
    joined.gender,
    joined.marital_status,
    joined.education,
    joined.employment,
    joined.income_verification,
    joined.monthly_income,
    joined.has_co_borrower_income,
    joined.payment_to_income,
    coalesce(
        {{ selection_band('payment_to_income', 'joined.payment_to_income') }},
        case when joined.income_verification = 'unverified' then 'unverified' else 'unknown' end
    ) as payment_to_income_band,
    joined.place,
    conditions.unemployment_pct,
    conditions.mortgage_rate_pct,
    conditions.relative_price
from joined
cross join {{ ref('cut_off') }} as cut_off
cross join {{ ref('probit_sample_share') }} as shares
left join {{ ref('place_conditions') }} as conditions
    on
        joined.country = conditions.country
        and joined.place = conditions.place
        and joined.origination_quarter = conditions.quarter
