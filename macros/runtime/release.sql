{# The ids of every node upstream of one. #}
{% macro ancestors_of(node) %}
    {% set found = node.depends_on.nodes | list %}
    {% for id in found if id in graph.nodes %}
        {% for parent in graph.nodes[id].depends_on.get('nodes', []) if parent not in found %}
            {% do found.append(parent) %}
        {% endfor %}
    {% endfor %}
    {{ return(found | select('in', graph.nodes) | list) }}
{% endmacro %}


{# Whether everything upstream is built and tested as it now stands. Anything less would publish tables of two runs. #}
{% macro is_whole_build(upstream) %}
    {% set needed = upstream | list %}
    {% for id, node in graph.nodes.items() if node.resource_type == 'test' %}
        {% if node.depends_on.nodes and node.depends_on.nodes | reject('in', upstream) | list == [] %}
            {% do needed.append(id) %}
        {% endif %}
    {% endfor %}
    {% set skips_tests = 'test' in invocation_args_dict.get('exclude_resource_types', []) %}
    {{ return(flags.WHICH == 'build' and not skips_tests and are_up_to_date(needed)) }}
{% endmacro %}


{# The seeds and public models, each as its relation and descriptions. One that is left out has its types instead. #}
{% macro public_tables(upstream) %}
    {% set tables, left_out, declared = [], subjects_left_out(), subjects() %}
    {% set own = [] %}
    {% for id in model.depends_on.nodes if graph.nodes[id].name in var('publish_also') %}
        {% do own.append(id) %}
    {% endfor %}
    {% for id, node in graph.nodes.items() %}
        {% set is_public = node.get('access') == 'public' or id in own %}
        {% if is_public and id not in upstream %}
            {{ exceptions.raise_compiler_error(
                'The public model ' ~ node.name ~ ' is not built before publishing. Add it to the setting publish_also.'
            ) }}
        {% elif id in upstream and (is_public or node.resource_type == 'seed') %}
            {% set columns, types = {}, {} %}
            {% set subject = node.fqn[2] if node.fqn[1] in ('studies', 'marts') else node.fqn[1] %}
            {% set is_empty = node.resource_type == 'model' and node.config.contract.enforced and subject in left_out
                and node.package_name == 'lienhouse' and node.name not in declared[subject].get('always', []) %}
            {% for name, column in node.columns.items() %}
                {% do columns.update({name: column.description}) %}
                {% do types.update({name: column.data_type}) if is_empty %}
            {% endfor %}
            {% do tables.append({
                'schema': node.schema,
                'name': node.alias,
                'relation': node.relation_name,
                'description': node.description,
                'columns': columns,
                'types_if_empty': types,
            }) %}
        {% endif %}
    {% endfor %}
    {{ return(tables) }}
{% endmacro %}
