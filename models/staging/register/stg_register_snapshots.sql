-- The user's own snapshots.
{{ config(materialized='ephemeral') }}
select
    {{ snapshot_columns(
        days_past_due='coalesce(days_past_due, months_past_due * 30)',
        is_arrears_in_months='snapshots.days_past_due is null',
    ) }}
from {{ landed('snapshots') }} as snapshots
