-- One row per scenario, policy (null for none), price correction, bank and kind of loan.
with at_risk as (
    select
        scenario,
        replace(measure, '_debt', '') as kind,
        share,
        scenario_set,
        reason,
        assumed_items
    from {{ ref('at_risk') }}
    where segment = 'all' and test = 'dsecti' and measure in ('mortgage_debt', 'consumer_debt')
),

shares as (
    select
        *,
        cast(null as varchar) as policy
    from at_risk
    union all
    select
        at_risk.* replace (
            at_risk.share - if(
                at_risk.kind = 'mortgage',
                effects.vulnerable_mortgage_debt_saved,
                effects.vulnerable_consumer_debt_saved
            ) as share
        ),
        effects.policy
    from at_risk
    inner join {{ ref('policy_effects') }} as effects on at_risk.scenario = effects.scenario
),

survey_pds as (
    select
        shares.*,
        odds.source as pd_source,
        initial.share * odds.pd_flagged + (1 - initial.share) * odds.pd_unflagged as initial_pd,
        (shares.share - initial.share) * (odds.pd_flagged - odds.pd_unflagged) as pd_change,
        case when odds.source = 'fitted' then 'The arrears logit warns: ' || odds.reason || '.' end as caveat
    from shares
    inner join at_risk as initial on shares.kind = initial.kind and initial.scenario = 'initial'
    inner join {{ ref('arrears_probabilities') }} as odds on shares.kind = odds.kind
),

sound_valuation as (
    select
        valuation.overvaluation,
        format(
            'The overvaluation of {} is {:.0f}%, with a 95% interval from {:.0f}% to {:.0f}%.',
            valuation.quarter, 100 * valuation.overvaluation, 100 * valuation.conf_low, 100 * valuation.conf_high
        ) || coalesce(' Its model warns: ' || valuation.reason || '.', '') as caveat
    from {{ ref('overvaluation') }} as valuation
    inner join {{ ref('survey_summary') }} as survey on valuation.geo = survey.country
    where valuation.is_sound
    order by valuation.quarter desc
    limit 1
),

latest_valuation as (
    {% if var('household_overvaluation') is none %}
        select * from sound_valuation
    {% else %}
        select
            cast({{ var('household_overvaluation') }} as double) as overvaluation,
            'The overvaluation is the setting household_overvaluation.' as caveat
    {% endif %}
),

corrections as (
    select fixed.*
    from (
        values ('none', cast(0 as double), null), ('assumed', {{ var('price_correction') }}, null)
    ) as fixed (price_correction, price_fall, caveat)
    union all
    -- Prices 25% above their value are back at it after a fall of 20%.
    select
        'overvaluation' as price_correction,
        greatest(1 - 1 / (1 + overvaluation), 0) as price_fall,
        caveat
    from latest_valuation
),

books as (
    {% for kind in ['mortgage', 'consumer'] %}
        select
            bank_id,
            '{{ kind }}' as kind,
            {{ kind }}_exposure as exposure,
            {{ kind }}_pd_pct / 100 as own_pd,
            {{ kind }}_lgd_pct / 100 as own_lgd
        from {{ ref('input_banks') }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

parameters as (
    select
        survey_pds.scenario,
        survey_pds.policy,
        corrections.price_correction,
        books.bank_id,
        books.kind,
        corrections.price_fall,
        books.exposure,
        survey_pds.scenario_set,
        survey_pds.pd_change,
        coalesce(books.own_pd, survey_pds.initial_pd) as initial_pd,
        coalesce(books.own_lgd, seeded.lgd_pct / 100) as initial_lgd,
        if(books.kind = 'mortgage', corrections.price_fall * {{ var('lgd_per_price_fall') }}, 0) as lgd_change,
        [survey_pds.caveat, corrections.caveat, 'For ' || books.kind || ' debt: ' || survey_pds.reason] as reasons,
        list_concat(string_split(survey_pds.assumed_items, ', '), [
            case when books.own_lgd is null then seeded.assumed end,
            case when survey_pds.pd_source = 'seed' then books.kind || ' PDs of household_credit_risk' end
        ]) as assumed_items
    from books
    cross join corrections
    inner join survey_pds on books.kind = survey_pds.kind
    inner join {{ ref('household_credit_risk') }} as seeded on books.kind = seeded.kind
)

select
    *,
    {{ within_zero_and_one('initial_pd + pd_change') }} as stressed_pd,
    {{ within_zero_and_one('initial_lgd + lgd_change') }} as stressed_lgd,
    {{ scaled_by('exposure', 'stressed_pd * stressed_lgd - initial_pd * initial_lgd') }} as loss
from parameters
