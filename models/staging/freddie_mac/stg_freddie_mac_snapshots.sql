-- Freddie Mac's monthly rows as snapshots.
{{ config(materialized='ephemeral') }}
{{ agency_snapshots('freddie_mac') }}
