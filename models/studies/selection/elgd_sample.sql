-- One row per loan with an expected LGD and cost level, with the regressors and Heckman's lambda.
{% set regressors = probit_regressors() %}
with losses as (
    select * from {{ ref('expected_lgd') }}
    where elgd is not null
),

shares as (
    -- A loan has a row at every cost level.
    select {{ var('selection_max_fit_rows') }} * count(distinct cost_share) / count(*) as sample_share from losses
),

indexed as (
    select
        loans.*,
        indices.ageless_index + ages.effect as probit_index
    from {{ ref('default_probit_sample') }} as loans
    left join {{ ref('default_indices') }} as indices
        on loans.lender_id = indices.lender_id and loans.loan_id = indices.loan_id and indices.specification = 'default'
    left join {{ ref('age_effects') }} as ages
        on loans.loan_age_months = ages.age_months and ages.specification = 'default'
    where loans.is_defaulted
)

select
    losses.lender_id,
    losses.loan_id,
    losses.cost_share,
    losses.elgd,
    {% for column in regressors.numbers + regressors.texts if column != 'lender_id' %}
        indexed.{{ column }},
    {% endfor %}
    indexed.probit_index,
    exp(-power(indexed.probit_index, 2) / 2) / sqrt(2 * pi()) / {{ normal_cdf('indexed.probit_index') }}
        as heckman_lambda,
    {{ is_drawn('losses.lender_id', 'losses.loan_id', 'shares.sample_share') }} as is_fitted
from losses
inner join indexed on losses.lender_id = indexed.lender_id and losses.loan_id = indexed.loan_id
cross join shares
