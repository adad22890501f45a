-- One row per measure, variant and year, once by year of origination and once by year of default.
{{ config(alias='losses_by_year') }}
with dated as (
    select
        losses.*,
        unnest(['origination', 'default']) as dated_by,
        unnest([loans.vintage_year, cast(year(losses.default_month) as integer)]) as year
    from {{ ref('lgd_losses') }} as losses
    inner join {{ ref('loans') }} as loans on losses.lender_id = loans.lender_id and losses.loan_id = loans.loan_id
    where losses.null_reason is distinct from 'lender_excluded'
)

select
    measure,
    variant,
    dated_by,
    year,
    count(*) as n_defaults,
    count(lgd) as n_with_lgd,
    count(*) filter (null_reason = 'open_workout') as n_open_workouts,
    avg(lgd order by lgd) as mean_lgd
from dated
where year is not null
group by measure, variant, dated_by, year
