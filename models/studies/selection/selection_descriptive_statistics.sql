-- One row per sample and variable. A category counts as a flag named COLUMN=VALUE.
{{ config(alias='descriptive_statistics') }}
{% set applications %}
    (
        select
            sampled.*,
            sampled.loan_id is not null as has_contract,
            year(sampled.application_date) as application_year,
            applicants.co_borrower_income
        from {{ ref('approval_probit_sample') }} as sampled
        inner join {{ ref('applicants') }} as applicants
            on sampled.lender_id = applicants.lender_id and sampled.application_id = applicants.application_id
    )
{% endset %}
{% set contracts %}
    (
        select
            sampled.*,
            loans.instalment,
            loans.collateral_value as property_value,
            loans.collateral_value - sampled.original_amount as down_payment
        from {{ ref('default_probit_sample') }} as sampled
        inner join {{ ref('loans') }} as loans on sampled.lender_id = loans.lender_id and sampled.loan_id = loans.loan_id
    )
{% endset %}
{{ describe_samples([
    (
        'selection_lgd', "'applications'", applications,
        [
            'is_approved', 'has_contract', 'borrower_age', 'monthly_income', 'co_borrower_income',
            'has_co_borrower_income', 'unemployment_pct', 'mortgage_rate_pct', 'relative_price',
        ],
        ['gender', 'marital_status', 'employment', 'education', 'income_verification', 'application_year'],
    ),
    (
        'selection_lgd', "'contracts'", contracts,
        [
            'is_defaulted', 'original_amount', 'interest_rate', 'term_months', 'down_payment', 'property_value',
            'instalment', 'original_ltv', 'payment_to_income', 'loan_age_months',
        ],
        ['rate_type', 'term_band', 'ltv_band', 'payment_to_income_band'],
    ),
]) }}
