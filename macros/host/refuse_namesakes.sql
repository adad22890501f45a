{#
    dbt looks for a name in the root project first, even on a package's behalf. A host's own model named `loans` would
    then stand in for ours without a word. One of ours that the host has disabled is replaced on purpose.
#}
{% macro refuse_namesakes() %}
    {% if execute and project_name != 'lienhouse' %}
        {% set nodes = graph.nodes.values() | selectattr('package_name', '==', 'lienhouse') | list %}
        {% set own = (nodes + graph.sources.values() | selectattr('package_name', '==', 'lienhouse') | list)
            | rejectattr('resource_type', 'in', ['test', 'analysis']) | map(attribute='name') | list %}
        {% set taken = [] %}
        {% for node in nodes if node.name != 'host_inputs' %}
            {% for id in node.depends_on.get('nodes', []) if id.split('.')[1] != 'lienhouse' %}
                {% set name = (graph.nodes.get(id) or graph.sources[id]).name %}
                {% do taken.append(name) if name in own %}
            {% endfor %}
        {% endfor %}
        {% if taken %}
            {{ exceptions.raise_compiler_error(
                'Your project and Lienhouse both have something named ' ~ taken | unique | sort | join(', ')
                ~ ', and dbt would give yours to Lienhouse. Add this to dbt_project.yml:\n'
                ~ 'flags: {require_ref_searches_node_package_before_root: true}'
            ) }}
        {% endif %}
    {% endif %}
{% endmacro %}
