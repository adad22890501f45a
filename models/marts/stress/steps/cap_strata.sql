-- One row per cap, response, scenario, year of lending and buyer type: what is lent, given up and avoided.
with lending as (
    select
        basis,
        year,
        segment,
        {% for name in lending_measures() %}
            {{ name }} is null as lacks_{{ name }},
        {% endfor %}
        count(*) as n_loans,
        sum(amount) as volume,
        count(*) filter (is_survivor) as n_survivors,
        count(*) filter (lacks_prices and basis = 'history') as n_without_prices
    from {{ ref('originations') }}
    group by all
),

covered as (
    select
        rules.cap,
        lending.basis,
        lending.year,
        lending.segment,
        {% for name in ['n_loans', 'volume', 'n_survivors', 'n_without_prices'] %}
            sum(lending.{{ name }}) as {{ name }},
        {% endfor %}
        {% for name in lending_measures() %}
            bool_or(rules.max_{{ name }} is not null) as limits_{{ name }},
            bool_or(rules.max_{{ name }} is not null and not lending.lacks_{{ name }}) as knows_{{ name }},
        {% endfor %}
        sum(lending.n_loans * cast(
            {% for name in lending_measures() %}
                (rules.max_{{ name }} is not null and lending.lacks_{{ name }}) {{ 'or' if not loop.last }}
            {% endfor %}
            as integer
        )) as n_unjudged
    from lending
    inner join ({{ cap_rules() }}) as rules on lending.segment = rules.segment
    group by rules.cap, lending.basis, lending.year, lending.segment
),

responses (response, takes_a_loan) as (
    values ('smaller_loan', 1), ('no_loan', 0)
),

given_up as (
    select
        loans.cap,
        loans.basis,
        loans.year,
        loans.segment,
        responses.response,
        sum(loans.bound_share) as n_affected,
        sum(loans.bound_share * loans.amount * (1 - responses.takes_a_loan * loans.amount_kept)) as volume_lost
    from {{ ref('capped_loans') }} as loans
    cross join responses
    group by all
),

-- Each stratum's total from its sample, with the variance of sampling without replacement.
avoided as (
    select
        loans.cap,
        loans.basis,
        loans.year,
        loans.segment,
        loans.scenario,
        {% for name in ['defaults', 'loss'] %}
            {% set effect %}
                loans.bound_share * (loans.{{ name }} - responses.takes_a_loan * loans.capped_{{ name }})
            {% endset %}
            max(loans.n_stratum) * avg({{ effect }}) as {{ name }},
            max(loans.n_stratum) * (max(loans.n_stratum) / count(*) - 1) * var_samp({{ effect }})
                as {{ name }}_variance,
        {% endfor %}
        responses.response
    from {{ ref('project_caps') }} as loans
    cross join responses
    group by all
)

select
    covered.*,
    whole.response,
    whole.scenario,
    coalesce(given_up.n_affected, 0) as n_affected,
    {% for name in ['defaults', 'loss'] %}
        whole.{{ name }},
        coalesce(avoided.{{ name }}, 0) as {{ name }}_avoided,
        coalesce(avoided.{{ name }}_variance, 0) as {{ name }}_variance,
    {% endfor %}
    coalesce(given_up.volume_lost, 0) as volume_lost
from covered
inner join avoided as whole
    on
        covered.basis = whole.basis
        and covered.year = whole.year
        and covered.segment = whole.segment
        and whole.cap is null
{% for table in ['given_up', 'avoided'] %}
    left join {{ table }}
        on
            covered.cap = {{ table }}.cap
            and covered.basis = {{ table }}.basis
            and covered.year = {{ table }}.year
            and covered.segment = {{ table }}.segment
            and whole.response = {{ table }}.response
            {{ 'and whole.scenario = avoided.scenario' if table == 'avoided' }}
{% endfor %}
