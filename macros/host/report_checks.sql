{# At the end of a host's run: print the checks that did not pass, which dbt alone would report as a count of rows. #}
{% macro report_checks(results) %}
    {% if execute and is_hosted() and flags.WHICH in ('build', 'run') %}
        {% set gates = subject_models('gates') %}
        {% for result in results if result.node.package_name == 'lienhouse' and result.node.name in gates
            and result.status == 'success' %}
            {% for status, name, observed in run_query(
                'select status, check_name, observed from ' ~ result.node.relation_name
                ~ " where status not in ('pass', 'not_applicable') order by all"
            ).rows %}
                {% do log('Lienhouse ' ~ status ~ ', ' ~ name ~ ': ' ~ observed, info=true) %}
            {% endfor %}
        {% endfor %}
    {% endif %}
{% endmacro %}
