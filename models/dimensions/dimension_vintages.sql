-- One row per quarter in which a mortgage was granted.
{{ config(alias='vintages') }}
select
    origination_quarter,
    vintage_year,
    vintage_year || 'Q' || quarter(origination_quarter) as vintage_label,
    {{ book_size() }}
from {{ ref('loans') }}
group by origination_quarter, vintage_year
