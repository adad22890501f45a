-- One row per cap, response, scenario, buyer type (or all) and year of lending (null for all).
with totals as (
    select
        cap,
        response,
        scenario,
        year,
        coalesce(segment, 'all') as buyers,
        {% for name in [
            'n_loans', 'volume', 'n_survivors', 'n_without_prices', 'n_unjudged', 'n_affected', 'volume_lost', 'defaults',
            'defaults_avoided', 'defaults_variance', 'loss', 'loss_avoided', 'loss_variance',
        ] %}
            cast(sum({{ name }}) as double) as {{ name }},
        {% endfor %}
        'Needs, in loans: ' || nullif(concat_ws(
            '; ',
            {% for name, need in lending_measures().items() %}
                case when bool_or(limits_{{ name }}) and not bool_or(knows_{{ name }}) then '{{ need }}' end,
            {% endfor %}
            null
        ), '') || '.' as null_reason
    from {{ ref('cap_strata') }}
    group by cap, response, scenario, cube(year, segment)
)

select
    cap,
    response,
    scenario,
    buyers as segment,
    year,
    cast(n_loans as bigint) as n_loans,
    volume,
    defaults as expected_defaults,
    loss as expected_loss,
    {% for name, value in {
        'share_of_loans_affected': 'totals.n_affected / totals.n_loans',
        'volume_lost': 'totals.volume_lost',
        'share_of_volume_lost': 'totals.volume_lost / totals.volume',
        'defaults_avoided': 'totals.defaults_avoided',
        'share_of_defaults_avoided': 'totals.defaults_avoided / nullif(greatest(totals.defaults, totals.defaults_avoided), 0)',
        'loss_avoided': 'totals.loss_avoided',
        'share_of_loss_avoided': 'totals.loss_avoided / nullif(greatest(totals.loss, totals.loss_avoided), 0)',
        'defaults_avoided_error': 'sqrt(totals.defaults_variance)',
        'loss_avoided_error': 'sqrt(totals.loss_variance)',
    }.items() %}
        case when null_reason is null then {{ value }} end as {{ name }},
    {% endfor %}
    n_unjudged / totals.n_loans as share_unjudged,
    nullif(concat_ws(
        ' ',
        {% for name, words in {
            'n_unjudged': 'lack a measure that the cap limits, and are taken to be within that limit',
            'n_survivors': 'were granted before their lender first reported, so those that ended early are missing',
            'n_without_prices': 'have no house price index at origination, and prices stand still until it starts',
        }.items() %}
            case
                when {{ name }} > 0 and null_reason is null
                    then format('{:,.0f} of {:,.0f} loans {{ words }}.', {{ name }}, totals.n_loans)
            end,
        {% endfor %}
        null
    ), '') as note,
    null_reason
from totals
