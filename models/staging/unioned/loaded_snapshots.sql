-- The snapshots that were neither restated nor rejected, in the reporting currency.
{{ config(materialized='ephemeral') }}
{% set listed = ref('stg_loans') %}
{% set currency = 'coalesce(candidates.currency, loans.currency)' %}
select
    {{ snapshot_columns(
        lender_id='candidates.lender_id',
        loan_id='candidates.loan_id',
        balance=converted('balance', currency),
        overdue_amount=converted('overdue_amount', currency),
        currency='candidates.currency',
        source_file='candidates.source_file',
        source_line='candidates.source_line',
    ) }}
from {{ kept_rows(ref('stg_snapshots')) }}
{% if var('exchange_rates') %}
    left join (
        select lender_id, loan_id, currency from {{ listed }} where not is_superseded
    ) as loans on candidates.lender_id = loans.lender_id and candidates.loan_id = loans.loan_id
{% endif %}
