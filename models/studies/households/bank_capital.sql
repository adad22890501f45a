-- One row per scenario, price correction and bank.
with losses as (
    select
        scenario,
        price_correction,
        bank_id,
        price_fall,
        scenario_set,
        {% for kind in ['mortgage', 'consumer'] %}
            {% for name in ['initial_pd', 'stressed_pd', 'stressed_lgd', 'loss'] %}
                max({{ name }}) filter (where kind = '{{ kind }}') as {{ kind }}_{{ name }},
            {% endfor %}
        {% endfor %}
        mortgage_loss + consumer_loss as loss,
        {{ all_texts('reasons', ' ') }} as reason,
        {{ all_texts('assumed_items', ', ') }} as assumed_items
    from {{ ref('bank_losses') }}
    where policy is null
    group by scenario, price_correction, bank_id, price_fall, scenario_set
)

select
    losses.*,
    banks.risk_weighted_assets,
    10000 * losses.loss / banks.risk_weighted_assets as depletion_bp,
    banks.cet1,
    (banks.cet1 - losses.loss) / banks.risk_weighted_assets as stressed_cet1_ratio
from losses
inner join {{ ref('input_banks') }} as banks on losses.bank_id = banks.bank_id
