-- One row per loan of any product, from all sources. A view, so that the loans are stored once.
{{ config(materialized='view') }}
with outcomes as (
    {% for source_name in ['fannie_mae', 'freddie_mac'] %}
        {{ 'union all' if not loop.first }}
        select
            '{{ source_name }}' as source_name,
            loan_id,
            default_date,
            resolution_date,
            realised_loss
        from {{ ref('stg_' ~ source_name ~ '_outcomes') }}
    {% endfor %}
)

select
    loans.* exclude (loans.source_name, loans.is_latest_version, loans.is_superseded) replace (
        case when outcomes.loan_id is null then loans.is_defaulted else outcomes.default_date is not null end
            as is_defaulted,
        coalesce(outcomes.default_date, loans.default_date) as default_date,
        coalesce(outcomes.resolution_date, loans.resolution_date) as resolution_date,
        coalesce(outcomes.realised_loss, loans.realised_loss) as realised_loss
    )
from {{ ref('stg_loans') }} as loans
left join outcomes on loans.source_name = outcomes.source_name and loans.loan_id = outcomes.loan_id
where not loans.is_superseded
