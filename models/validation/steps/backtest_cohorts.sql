-- backtest_books, with the names that the fits use.
{{ config(materialized='view') }}
select
    *,
    {{ segment_name('lender_id') }} as segment,
    {{ arrears_bucket('state', 'days') }} as bucket
from {{ ref('backtest_books') }}
