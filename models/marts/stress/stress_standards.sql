-- One row per quarter of origination, lender, measure and bucket.
with buckets as (
    select
        measure,
        lag(up_to) over (partition by measure order by up_to) as above,
        up_to
    from {{ ref('lending_buckets') }}
    union all
    select
        measure,
        max(up_to) as above,
        null as up_to
    from {{ ref('lending_buckets') }}
    group by measure
),

totals as (
    {% for name in lending_measures() %}
        select
            loans.origination_quarter as quarter,
            loans.lender_id,
            '{{ name }}' as measure,
            loans.{{ name }} is null as is_unknown,
            buckets.above,
            buckets.up_to,
            count(*) as n_loans,
            {{ exact_sum('loans.amount') }} as amount,
            sum(loans.amount * loans.{{ name }}) / sum(loans.amount) as mean,
            bool_or(loans.is_survivor) as is_survivors_only
        from {{ ref('originations') }} as loans
        left join buckets
            on
                buckets.measure = '{{ name }}'
                and loans.{{ name }} > coalesce(buckets.above, -1)
                and loans.{{ name }} <= coalesce(buckets.up_to, 1e300)
        where loans.basis = 'history'
        group by all
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    quarter,
    lender_id,
    measure,
    coalesce(
        case when is_unknown then 'unknown' end,
        format('over {:g} to {:g}', above, up_to),
        format('up to {:g}', up_to),
        format('over {:g}', above),
        'all'
    ) as bucket,
    above,
    up_to,
    n_loans,
    amount,
    amount / sum(amount) over (partition by quarter, lender_id, measure) as share,
    mean,
    is_survivors_only
from totals
order by quarter, lender_id, measure, is_unknown, up_to
