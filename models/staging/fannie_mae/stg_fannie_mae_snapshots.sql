-- Fannie Mae's monthly rows as snapshots. It masks the balance in a loan's first months, so the schedule stands in.
{{ config(materialized='ephemeral') }}
{% set age = months_between('origination_date', 'month') %}
{# The first payment falls due in the second month after origination. #}
{% set n_paid = 'greatest(' ~ age ~ ' - 1, 0)' %}
{% set balance %}
    case
        when balance > 0 or zero_balance_code is not null then balance
        when {{ age }} > 12 then null
        when is_interest_only then original_amount
        else round(
            original_amount * (
                1 - (power(1 + interest_rate_pct / 1200, {{ n_paid }}) - 1)
                / nullif(power(1 + interest_rate_pct / 1200, term_months) - 1, 0)
            ),
            2
        )
    end
{% endset %}
{{ agency_snapshots('fannie_mae', balance) }}
