-- One row per household loan and implicate, with the user's assumptions where the survey is silent.
{{ after('check_inputs') }}
with loans as (
    select * from {{ ref('input_household_loans') }}
),

households as (
    select * from {{ ref('input_households') }}
),

assumed as (
    {{ gap_assumptions([
        'mortgage_floating_share', 'consumer_floating_share', 'main_residence_share',
        'original_amount_to_balance', 'benchmark_at_origination_pct'
    ]) }}
),

filled as (
    select
        households.household_id,
        households.implicate,
        loans.kind,
        loans.balance,
        coalesce(
            loans.annual_principal + loans.balance * loans.interest_rate_pct / 100, loans.annual_payment
        ) as payment,
        coalesce(
            cast(loans.is_floating as double),
            if(loans.kind = 'mortgage', assumed.mortgage_floating_share, assumed.consumer_floating_share)
        ) as floating_share,
        coalesce(cast(loans.is_main_residence as double), assumed.main_residence_share) as main_residence_share,
        coalesce(loans.original_amount, loans.balance * assumed.original_amount_to_balance) as original_amount,
        coalesce(loans.benchmark_at_origination_pct, assumed.benchmark_at_origination_pct) / 100 as first_benchmark,
        loans.is_floating is null and loans.balance > 0 as lacks_floating_flag,
        loans.is_main_residence is null as lacks_residence_flag,
        loans.original_amount is null as lacks_original_amount,
        loans.benchmark_at_origination_pct is null and loans.is_floating is not false as lacks_benchmark
    from loans
    -- A loan that names no implicate belongs to each of them.
    inner join households
        on
            loans.household_id = households.household_id
            and coalesce(loans.implicate = households.implicate, true)
    cross join assumed
)

select
    *,
    {{ scaled_by('balance', 'floating_share') }} as floating_balance
from filled
