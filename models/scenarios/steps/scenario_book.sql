-- One row per place that needs a scenario, with the month from which scenarios start.
with loans as (
    select * from {{ ref('loans') }}
),

prices as (
    select * from {{ ref('macro_months') }}
    where series = 'hpi_nominal'
),

-- With no loans at all, the countries that have house prices still get their paths.
places as (
    select distinct
        country,
        unnest([country, place]) as place
    from loans
    union
    select
        geo as country,
        geo as place
    from prices
    where length(geo) = 2 and not exists (select 1 from loans)
),

book as (
    select coalesce(max(last_month) filter (where is_live), max(last_month), max(origination_month)) as month
    from loans
)

select
    places.country,
    places.place,
    {{ geo_lineage('places.place', 'places.country') }} as lineage,
    coalesce(book.month, (select max(prices.month) from prices)) as reporting_month
from places
cross join book
where places.country is not null
