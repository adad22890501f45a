-- One row per scenario and price correction, over all banks.
with totals as (
    select
        scenario,
        price_correction,
        price_fall,
        scenario_set,
        count(*) as n_banks,
        {% for name in ['mortgage_loss', 'consumer_loss', 'loss', 'risk_weighted_assets', 'cet1'] %}
            {{ sum_if_known(name) }} as {{ name }},
        {% endfor %}
        max(depletion_bp) as worst_depletion_bp,
        {{ all_texts('[reason]', ' ') }} as reason,
        {{ all_texts("string_split(assumed_items, ', ')", ', ') }} as assumed_items
    from {{ ref('bank_capital') }}
    group by scenario, price_correction, price_fall, scenario_set
)

select
    *,
    10000 * loss / risk_weighted_assets as depletion_bp,
    (cet1 - loss) / risk_weighted_assets as stressed_cet1_ratio
from totals
