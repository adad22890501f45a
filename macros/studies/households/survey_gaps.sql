{# The values of survey_items.needed_by on which a test rests. #}
{% macro needs_of_test(test, moves_rates) -%}
    list_append(
        {{ by_test(test, "['dsti']", "['dsti', 'dsecti']", "['dsti', 'dsecti', 'dstcti']") }},
        case when {{ moves_rates }} then 'rate_shock' else 'dsti' end
    )
{%- endmacro %}


{# Of the items behind a list of needs, those that some households lack: the assumed ones, or the others. #}
{% macro lacking_items(needs, is_assumed) -%}
    (
        select string_agg(items.item, ', ' order by items.item)
        from {{ ref('survey_items') }} as items
        where items.n_lacking > 0 and items.is_assumed = {{ is_assumed }} and list_contains({{ needs }}, items.needed_by)
    )
{%- endmacro %}


{% macro is_judged(unknown_share) -%}
    ({{ unknown_share }} < 1 and {{ unknown_share }} <= {{ var('household_max_unknown_share') }})
{%- endmacro %}


{# Says why a figure is null, or covers only part of the survey. #}
{% macro unknown_reason(unknown_share, needs) -%}
    case when {{ unknown_share }} > 0 then format(
        '{:.1f}% cannot be judged{}: the survey lacks {}.',
        100 * {{ unknown_share }},
        case when {{ is_judged(unknown_share) }} then ' and is left out' else '' end,
        coalesce({{ lacking_items(needs, false) }}, 'an item')
    ) end
{%- endmacro %}


{# One row of the user's stand-ins for items that the survey lacks: ITEM, and ITEM_income_share. Null if none. #}
{% macro gap_assumptions(items) -%}
    select
        {% for item in items %}
            max(coalesce(value, 0 * income_share)) filter (where item = '{{ item }}') as {{ item }},
            coalesce(max(income_share) filter (where item = '{{ item }}'), 0) as {{ item }}_income_share
            {{- ',' if not loop.last }}
        {% endfor %}
    from {{ ref('household_gap_assumptions') }}
{%- endmacro %}


{# The distinct texts of a list, joined in order. Null if there are none. #}
{% macro distinct_texts(texts, separator) -%}
    nullif(array_to_string(list_sort(list_distinct({{ texts }})), '{{ separator }}'), '')
{%- endmacro %}


{# The same over all the lists of a group. #}
{% macro all_texts(lists, separator) -%}
    {{ distinct_texts('flatten(list(' ~ lists ~ '))', separator) }}
{%- endmacro %}
