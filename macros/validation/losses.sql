{# The migration study's LGD: negative equity plus the cost of repossession. The caller rules out null inputs. #}
{% macro repossession_lgd(value, balance, cost_share) -%}
    least(1, greatest(0, 1 - ({{ value }}) / ({{ balance }})) + {{ cost_share }})
{%- endmacro %}


{# The part of a step of a default path that falls within a loan's remaining life. #}
{% macro share_of_step(step) -%}
    greatest(least({{ step }}.end_months, remaining_months) - {{ step }}.start_months, 0)
    / ({{ step }}.end_months - {{ step }}.start_months)
{%- endmacro %}


{#
    A loan's discounted loss over a list of steps, each with its scenario-weighted marginal PD. Default falls in the
    middle of the step. Each lambda names one value for the next, so that the exponential is taken once.
#}
{% macro discounted_loss(steps) -%}
    list_sum(list_transform(
        list_transform(
            list_transform(
                list_filter({{ steps }}, lambda s: s.start_months < remaining_months),
                lambda s: {
                    'probability': s.probability * {{ share_of_step('s') }},
                    'price_level': s.price_level,
                    'months': (s.start_months + least(s.end_months, remaining_months)) / 2,
                    'growth': exp(log_growth * (s.start_months + least(s.end_months, remaining_months)) / 2)
                }
            ),
            lambda s: {
                'weight': s.probability / s.growth,
                'value': indexed_value * s.price_level,
                'balance': exposure * case
                    when not is_amortising then 1
                    when log_growth = 0 then 1 - s.months / remaining_months
                    else (final_growth - s.growth) / (final_growth - 1)
                end
            }
        ),
        lambda s: s.weight * s.balance * {{ repossession_lgd('s.value', 's.balance', 'cost_share') }}
    ))
{%- endmacro %}
