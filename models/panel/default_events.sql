-- One row per mortgage and default definition that it meets: the first such month, and the exposure then.
{{ config(meta={'close': 'append'}) }}
{% set start, run_length = panel_start(), var('overdue_months') %}
with troubled as (
    select * from {{ ref('loan_observations') }}
    where
        (days_past_due > 0 or overdue_amount > 0 or exit_reason = 'liquidated' or is_foreclosed)
    {% if start %} and month >= {{ add_months(start, 1 - run_length) }}{% endif %}
),

by_days as (
    select
        troubled.lender_id,
        troubled.loan_id,
        definitions.definition,
        troubled.month,
        troubled.balance,
        cast(null as double) as overdue_amount,
        false as is_overdue_derived
    from troubled
    cross join {{ ref('arrears_definitions') }} as definitions
    where
        troubled.days_past_due >= definitions.days_past_due
        or troubled.exit_reason = 'liquidated'
        or troubled.is_foreclosed
),

overdue as (
    select
        *,
        lag(month, {{ run_length - 1 }}) over (partition by loan_id, lender_id order by month) as run_start
    from troubled
    where overdue_amount > 0
),

met as (
    select * from by_days
    union all
    select
        lender_id,
        loan_id,
        'overdue_3m_2pct' as definition,
        month,
        balance,
        overdue_amount,
        is_overdue_derived
    from overdue
    where {{ months_between('run_start', 'month') }} = {{ run_length - 1 }}
    union all
    select
        lender_id,
        loan_id,
        'reported' as definition,
        {{ start_of('month', 'default_date') }} as month,
        cast(null as double) as balance,
        cast(null as double) as overdue_amount,
        false as is_overdue_derived
    from {{ ref('mortgages') }}
    where default_date is not null
),

{% if start %}
    {# A source can change its own default date at any time, and the exposure stands once that month is in. #}
    kept as (
        select * from {{ this }} where definition != 'reported'
        union all
        select * from {{ this }} as events
        semi join (select *, month as default_month from met) using (lender_id, loan_id, definition, default_month)
        where definition = 'reported' and default_month < {{ start }}
    ),
{% endif %}

candidates as (
    select * from met{% if start %} anti join kept using (lender_id, loan_id, definition){% endif %}
),

lacking_balance as (
    select distinct
        lender_id,
        loan_id,
        month
    from candidates
    where balance is null or balance <= 0
),

earlier_balances as (
    select
        lacking.lender_id,
        lacking.loan_id,
        lacking.month,
        max_by(earlier.balance, earlier.month) as balance
    from lacking_balance as lacking
    inner join {{ ref('loan_observations') }} as earlier
        on
            lacking.lender_id = earlier.lender_id
            and lacking.loan_id = earlier.loan_id
            and lacking.month >= earlier.month
    where earlier.balance > 0
    group by lacking.lender_id, lacking.loan_id, lacking.month
),

exposed as (
    select
        candidates.*,
        case when candidates.balance > 0 then candidates.balance else earlier.balance end as exposure
    from candidates
    left join earlier_balances as earlier
        on
            candidates.lender_id = earlier.lender_id
            and candidates.loan_id = earlier.loan_id
            and candidates.month = earlier.month
)

select
    lender_id,
    loan_id,
    definition,
    min(month) as default_month,
    {{ value_at_first('exposure', 'month') }} as exposure,
    min_by(is_overdue_derived, month) as is_overdue_derived
from exposed
where overdue_amount is null or round(overdue_amount / exposure, 9) >= {{ var('overdue_share') }}
group by lender_id, loan_id, definition
{% if start %} union all select * from kept{% endif %}
