{# At the end of a run: say what became of it, and leave a failed build's evidence in the output folder. #}
{% macro report_outcome(results) %}
    {% if execute and has_runtime() and flags.WHICH in ('build', 'run') %}
        {% set nodes = [] %}
        {% for result in results %}
            {% do nodes.append({
                'name': result.node.name,
                'kind': result.node.resource_type | string,
                'status': result.status | string,
                'message': result.message or '',
                'relation': result.node.relation_name or '',
            }) %}
        {% endfor %}
        {% do log(call_library('report_outcome', {'nodes': nodes, 'gates': subject_models('gates')}), info=true) %}
    {% endif %}
{% endmacro %}
