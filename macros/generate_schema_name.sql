{#
    Schemas are public names, so they take no prefix from the target. A study's or a mart's is its folder's name. dbt uses
    this macro for Lienhouse's models alone, so a host's keep their own schemas.
#}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {%- set is_in_subject = node.resource_type == 'model' and node.fqn | length > 3 and node.fqn[1] in ('studies', 'marts') -%}
    {{ schema_prefix() ~ (custom_schema_name or (node.fqn[2] if is_in_subject else 'steps')) }}
{%- endmacro %}
