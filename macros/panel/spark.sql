{#
    Has Spark run the current model, and returns a query on what it wrote. The views of loan-month rows run
    there too; any other input that DuckDB made is copied to the storage root.
#}
{% macro run_on_spark() %}
    {% set views, inputs, found = [], [], model.depends_on.nodes | list %}
    {% for id in found %}
        {% set node = graph.nodes.get(id) or graph.sources[id] %}
        {% set is_inlined = node.config.get('materialized') == 'ephemeral' %}
        {% if is_inlined or node.name in ('input_snapshots', 'stg_snapshots', 'eba_reports') %}
            {% do views.append(node.name) if not is_inlined %}
            {% do found.extend(node.depends_on.nodes | reject('in', found) | list) %}
        {% elif node.config.get('materialized') != 'panel' %}
            {% do inputs.append({'schema': node.schema, 'name': node.get('alias') or node.name}) %}
        {% endif %}
    {% endfor %}
    {{ return(call_library('run_on_spark', {
        'model': model.name,
        'table': {'schema': model.schema, 'name': model.alias},
        'views': views,
        'inputs': inputs,
        'variables': invocation_args_dict.get('vars', {}),
    })) }}
{% endmacro %}
