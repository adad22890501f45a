-- One row per table that studies_refresh_months lets wait: the reporting month that it dates from.
select
    name as table_name,
    cast(value as date) as reporting_month,
    reporting_month = (select max(profile.month) from {{ ref('monthly_profile') }} as profile) as is_current
from {{ ref('provenance') }}
where kind = 'refreshed'
