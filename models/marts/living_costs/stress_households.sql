-- One row per scenario of the household study: what the survey and the register each say that it does to mortgages.
with at_risk as (
    select
        scenario,
        max(share) filter (test = 'dsti') as share_at_risk,
        max(share) filter (test = 'dsecti') as share_vulnerable
    from {{ ref('at_risk') }}
    where segment = 'all' and measure = 'mortgage_debt'
    group by scenario
),

survey as (
    select
        at_risk.*,
        odds.pd_unflagged + at_risk.share_vulnerable * (odds.pd_flagged - odds.pd_unflagged) as default_probability,
        default_probability * seeded.lgd_pct / 100 as loss_rate
    from at_risk
    inner join {{ ref('arrears_probabilities') }} as odds on odds.kind = 'mortgage'
    inner join {{ ref('household_credit_risk') }} as seeded on odds.kind = seeded.kind
),

loans as (
    select
        scenario,
        sum(exposure) as total,
        sum(if(floats, exposure, 0)) / total as floating_share,
        sum(if(has_debt_service, 0, exposure)) / total as share_assumed,
        sum(exposure * debt_service_pct) / total as mean_debt_service_pct,
        max(essentials_rise_pct) as essentials_rise_pct,
        sum(if({{ is_at_risk('dsti', 'debt_service_pct / 100') }}, exposure, 0)) filter (has_debt_service)
        / sum(exposure) filter (has_debt_service) as share_at_risk
    from {{ ref('shocked_loans') }}
    group by scenario
),

register as (
    {{ fit_output(ref('project_living_costs'), 'totals', {
        'scenario': 'varchar', 'default_probability': 'double', 'loss_rate': 'double',
    }) }}
)

select
    survey.scenario,
    survey.share_at_risk as survey_share_at_risk,
    loans.share_at_risk as register_share_at_risk,
    {% for name, figure in {
        'default_probability': 'default_probability', 'extra_default_probability': 'default_probability',
        'extra_loss_rate': 'loss_rate',
    }.items() %}
        {% for side in ['survey', 'register'] %}
            {{ side }}.{{ figure }}
            {% if name != figure %}
                - max({{ side }}.{{ figure }}) filter (survey.scenario = 'initial') over ()
            {% endif %}
                as {{ side }}_{{ name }},
        {% endfor %}
    {% endfor %}
    loans.total as register_exposure,
    loans.floating_share as register_floating_share,
    loans.mean_debt_service_pct as register_debt_service_pct,
    loans.essentials_rise_pct,
    nullif(concat_ws(
        ' ',
        case when loans.total is null then 'The register has no performing loan in the survey''s country.' end,
        case
            when loans.share_assumed > 0
                then format('{:.0f}% of the exposure has no debt service, so takes 30%.', 100 * loans.share_assumed)
        end,
        case
            when survey.default_probability is null
                then 'The survey lacks an item (see households.at_risk), so only the essentials that it has count.'
        end
    ), '') as note
from survey
left join loans on survey.scenario = loans.scenario
left join register on survey.scenario = register.scenario
order by survey.scenario
