{#
    A query for the attributes that each of these rows' loans had in the row's month, as one JSON object of texts. Every
    attribute of the book is a key, so that the projection can tell a blank from a name that does not exist. With no
    attributes there are no rows.
#}
{% macro attributes_by_month(rows, month='month') -%}
    select
        wanted.lender_id,
        wanted.loan_id,
        wanted.month,
        cast(to_json(map_from_entries(list_sort(list((wanted.attribute, history.value))))) as varchar) as attributes
    from (
        select distinct
            given.lender_id,
            given.loan_id,
            given.{{ month }} as month,
            known.attribute
        from {{ rows }} as given
        cross join (select distinct attribute from {{ ref('loan_attribute_history') }}) as known
    ) as wanted
    left join {{ ref('loan_attribute_history') }} as history
        on wanted.attribute = history.attribute and {{ in_spell('wanted', 'history') }}
    group by wanted.lender_id, wanted.loan_id, wanted.month
{%- endmacro %}


{# Adds those as `own.attributes` to a FROM clause that has the rows as `alias`. #}
{% macro join_attributes(rows, alias, month='month') -%}
    left join ({{ attributes_by_month(rows, month) }}) as own
        on {{ alias }}.lender_id = own.lender_id and {{ alias }}.loan_id = own.loan_id and {{ alias }}.{{ month }} = own.month
{%- endmacro %}
