{# Whether the profile loads Lienhouse's plugin. Without it there is no data folder, monthly close or publishing. #}
{% macro has_runtime() %}
    {% for plugin in target.get('plugins') or [] if plugin.module in ('lienhouse.runtime.dbt_plugin', 'lienhouse.dbt_plugin') %}
        {{ return(true) }}
    {% endfor %}
    {{ return(false) }}
{% endmacro %}


{# Whether each of these nodes is in this run, or is known by `lienhouse build` to be up to date. #}
{% macro are_up_to_date(ids) %}
    {% set is_sampled = invocation_args_dict.get('empty') or invocation_args_dict.get('sample') %}
    {% set passed_over = ids | reject('in', selected_resources) | list %}
    {{ return(not is_sampled and (not passed_over or call_library('is_rest_up_to_date', {}))) }}
{% endmacro %}
