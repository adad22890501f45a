-- The user's own snapshots.
{{ config(materialized='ephemeral') }}
select {{ snapshot_columns(days_past_due='coalesce(days_past_due, months_past_due * 30)') }}
from {{ landed('snapshots') }}
