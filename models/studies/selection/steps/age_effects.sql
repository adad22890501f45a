-- One row per default equation and loan age: the part of the probit's index that is due to age.
with ages as (
    select cast(unnest(generate_series(0, max(loan_age_months))) as integer) as age_months
    from {{ ref('default_probit_sample') }}
),

parts as (
    select
        terms.specification,
        terms.gives_pd,
        terms.term,
        ages.age_months,
        case
            when terms.column_name = 'loan_age_months'
                then terms.estimate * {{ term_value('terms', 'cast(ages.age_months as double)', 'null') }}
            else 0
        end as part
    from {{ ref('default_probit_terms') }} as terms
    cross join ages
),

effects as (
    select
        specification,
        gives_pd,
        age_months,
        case when count(part) = count(*) then sum(part order by term) end as effect
    from parts
    group by specification, gives_pd, age_months
)

select
    *,
    lag(effect) over (partition by specification order by age_months) as previous_effect
from effects
