-- One row, if there is any loan or application: the day on which the default flags stand.
with loans as (
    select * from {{ ref('loans') }}
),

dates as (
    select greatest(origination_date, default_date, resolution_date, last_month) as latest_date from loans
    union all
    select application_date as latest_date from {{ ref('input_applications') }}
),

chosen as (
    select
        coalesce(cast({{ sql_string(var('selection_cut_off_date')) }} as date), max(latest_date)) as cut_off_date,
        max(latest_date) as latest_date
    from dates
)

select
    chosen.cut_off_date,
    chosen.latest_date,
    count(*) filter (where dates.latest_date > chosen.cut_off_date - interval 1 year) as n_recent_records
from chosen
cross join dates
group by chosen.cut_off_date, chosen.latest_date
