-- One row per quarter of origination, and per quarter of reporting: LGD and the IRB risk weight of the live loans
-- under the origination models and under the current-LTV model.
{{ config(alias='risk_weights') }}
{% set terms = lgd_read_terms(ref('lgd_model_terms')) %}
{# Without an index that fit loses its LTV term, and is then no current-LTV model. #}
{% set has_current_model = 'current_ltv' in terms | map(attribute='column_name') | list %}
{% set models = ['origination', 'current_ltv', 'published'] %}
with features as (
    select * from {{ ref('lgd_origination_features') }}
),

prices as (
    select * from {{ ref('house_price_history') }}
    where basis = 'nominal'
),

irb as (
    {{ fit_output(ref('fit_lgd'), 'irb', {'default_probability': 'double', 'weight_per_lgd': 'double'}) }}
),

positions as (
    select
        'origination' as dated_by,
        origination_quarter as quarter,
        last_month as month,
        last_balance as balance,
        last_balance / indexed_value as current_ltv,
        *
    from features
    where is_live and last_balance > 0 and last_state is distinct from 'default'
    union all
    select
        'reporting' as dated_by,
        live.quarter,
        live.month,
        live.balance,
        live.balance / (features.collateral_value * prices.index_value / features.origination_index_value)
            as current_ltv,
        features.*
    from {{ ref('live_loan_quarters') }} as live
    inner join features on live.lender_id = features.lender_id and live.loan_id = features.loan_id
    left join prices on features.nominal_price_geo = prices.geo and live.quarter = prices.quarter
),

scored as (
    select
        dated_by,
        quarter,
        lender_id,
        loan_id,
        balance,
        current_ltv,
        {{ lgd_score(terms if has_current_model else [], 'current_ltv', lgd_feature_columns() + ['current_ltv']) }}
            as lgd_current_ltv,
        -- The models are compared on the same loans.
        {{ 'current_ltv is not null' if has_current_model else 'true' }} as is_compared
    from positions
    where default_date is null or month < {{ start_of('month', 'default_date') }}
),

compared as (
    select
        scored.*,
        scores.lgd_fitted_on_exposure as lgd_origination,
        scores.lgd_published,
        scores.fitted_terms_at_mean,
        cures.cure_rate,
        case when scored.is_compared then scored.balance end as exposure
    from scored
    inner join {{ ref('lgd_loan_scores') }} as scores
        on scored.lender_id = scores.lender_id and scored.loan_id = scores.loan_id
    cross join {{ ref('lgd_cure_rate') }} as cures
),

cells as (
    select
        dated_by,
        quarter,
        count(exposure) as n_loans,
        count(*) - count(exposure) as n_without_current_ltv,
        count(exposure) filter (fitted_terms_at_mean is not null) as n_with_terms_at_mean,
        {% for name in models %}
            {{ exact_sum('exposure * lgd_' ~ name) }} as loss_{{ name }},
            -- The models predict the loss on a liquidation. A default that cures loses nothing.
            {% set given_default = '(1 - cure_rate) * least(lgd_' ~ name ~ ', ' ~ var('irb_lgd_cap') ~ ')' %}
            {{ exact_sum('exposure * greatest(' ~ given_default ~ ', ' ~ var('irb_lgd_floor') ~ ')') }}
                as floored_loss_{{ name }},
        {% endfor %}
        {{ exact_sum('exposure * current_ltv') }} / {{ exact_sum('exposure * (current_ltv is not null)::integer') }}
            as current_ltv,
        {{ exact_sum('exposure') }} as exposure
    from compared
    group by dated_by, quarter
)

select
    cells.dated_by,
    cells.quarter,
    cells.n_loans,
    cells.exposure,
    cells.current_ltv,
    {% for name in models %}
        cells.loss_{{ name }} / cells.exposure as lgd_{{ name }},
        case
            when cells.loss_{{ name }} is not null
                then irb.weight_per_lgd * cells.floored_loss_{{ name }} / cells.exposure
        end as risk_weight_{{ name }},
    {% endfor %}
    irb.default_probability,
    cells.n_without_current_ltv,
    cells.n_with_terms_at_mean,
    cures.cure_rate,
    cures.cure_rate_source
from cells
cross join irb
cross join {{ ref('lgd_cure_rate') }} as cures
