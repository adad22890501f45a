-- One row per live loan and attribute that a segment or the scope of an overlay names, with its value as text.
{% set attributes = {
    'loans': [
        'lender_id', 'loan_id', 'country', 'region', 'currency', 'vintage_year', 'origination_date', 'ltv_band',
        'rate_type', 'buyer_type', 'purpose', 'property_type', 'borrower_age', 'is_interest_only', 'is_balloon',
        'is_low_documentation', 'has_second_lien', 'has_other_guarantee', 'is_under_forbearance', 'is_on_watch_list',
    ],
    'staging': ['stage', 'stage_reason', 'state', 'days_past_due'],
} %}
{% set measures = {
    'exposure': 'staging.exposure',
    'credit_score': 'loans.credit_score',
    'original_ltv_pct': '100 * loans.original_ltv',
    'current_ltv_pct': 'drivers.current_ltv_pct',
    'debt_service_to_income_pct': 'loans.debt_service_to_income_pct',
    'loan_age_months': 'drivers.loan_age_months',
    'remaining_months': 'drivers.remaining_months',
} %}
{% set built_in = attributes.loans + attributes.staging + measures | list %}
with wanted as (
    select trim(attribute) as attribute from {{ ref('segments') }}
    union
    select attribute from {{ ref('overlay_conditions') }}
),

own as (
    select distinct attribute from {{ ref('loan_attribute_history') }}
    where attribute in (select wanted.attribute from wanted)
)

select
    staging.lender_id,
    staging.loan_id,
    wanted.attribute,
    case wanted.attribute
        {% for table, names in attributes.items() %}
            {% for name in names %}
                when '{{ name }}' then cast({{ table }}.{{ name }} as varchar)
            {% endfor %}
        {% endfor %}
        {% for name, value in measures.items() %}
            when '{{ name }}' then regexp_replace(cast(round({{ value }}, 6) as varchar), '\.0$', '')
        {% endfor %}
    end as value
from {{ ref('provision_staging') }} as staging
inner join {{ ref('loans') }} as loans on staging.lender_id = loans.lender_id and staging.loan_id = loans.loan_id
left join {{ ref('projection_drivers') }} as drivers
    on staging.lender_id = drivers.lender_id and staging.loan_id = drivers.loan_id
inner join wanted on list_contains({{ built_in }}, wanted.attribute)

union all

select
    staging.lender_id,
    staging.loan_id,
    case
        when not list_contains({{ built_in }}, own.attribute) then own.attribute
        else error(format('mapping.yml: every loan has a {} already. Give your attribute another name.', own.attribute))
    end as attribute,
    given.value
from {{ ref('provision_staging') }} as staging
cross join own
left join {{ ref('loan_attributes') }} as given
    on staging.lender_id = given.lender_id and staging.loan_id = given.loan_id and own.attribute = given.attribute
