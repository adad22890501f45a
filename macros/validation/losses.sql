{# The migration study's LGD: negative equity plus the cost of repossession. The caller rules out null inputs. #}
{% macro repossession_lgd(value, balance, cost_share) -%}
    least(1, greatest(0, 1 - ({{ value }}) / ({{ balance }})) + {{ cost_share }})
{%- endmacro %}
