-- One row per item that the stress test reads: how many stressed rows lack it, and whether it is assumed.
with households as (
    select * from {{ ref('survey_households') }}
    where is_stressed_wave and unusable_reason is null
),

household_counts as (
    select
        {% for item in ['loans', 'food', 'utilities', 'rent', 'other_consumption', 'disposable_income', 'adults'] %}
            count(*) filter (where lacks_{{ item }}) as {{ item }},
        {% endfor %}
        count(*) filter (where lacks_children) as children
    from households
    having count(*) > 0
),

loan_counts as (
    select
        count(*) filter (where loans.kind = 'mortgage' and loans.lacks_floating_flag) as mortgage_floating,
        count(*) filter (where loans.kind = 'consumer' and loans.lacks_floating_flag) as consumer_floating,
        count(*) filter (where loans.kind = 'mortgage' and loans.lacks_residence_flag) as residence,
        count(*) filter (where loans.kind = 'mortgage' and loans.lacks_original_amount) as original_amount,
        count(*) filter (where loans.kind = 'mortgage' and loans.lacks_benchmark) as benchmark
    from {{ ref('survey_loans') }} as loans
    inner join households
        on loans.household_id = households.household_id and loans.implicate = households.implicate
),

items as (
    select listed.*
    from household_counts
    cross join loan_counts
    cross join lateral (
        values
        ('loans', 'dsti', household_counts.loans),
        ('mortgage_floating_share', 'rate_shock', loan_counts.mortgage_floating),
        ('consumer_floating_share', 'rate_shock', loan_counts.consumer_floating),
        ('food', 'dsecti', household_counts.food),
        ('utilities', 'dsecti', household_counts.utilities),
        ('rent', 'dsecti', household_counts.rent),
        ('other_consumption', 'dstcti', household_counts.other_consumption),
        ('adults', 'terciles', household_counts.adults),
        ('children', 'terciles', household_counts.children),
        ('disposable_income', 'cut_off_scan', household_counts.disposable_income),
        ('main_residence_share', 'main_residence', loan_counts.residence),
        ('original_amount_to_balance', 'loan_size', loan_counts.original_amount),
        ('benchmark_at_origination_pct', 'subsidy', loan_counts.benchmark)
    ) as listed (item, needed_by, n_lacking)
)

select
    items.*,
    items.n_lacking > 0 and coalesce(assumptions.value, assumptions.income_share) is not null as is_assumed
from items
left join {{ ref('household_gap_assumptions') }} as assumptions on items.item = assumptions.item
