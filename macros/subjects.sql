{#
    The subjects of the warehouse. Each declares, in the _subject.sql of its own folder, any of:
      settings  its variables, each with a default, the rule that its value must meet (see check_setting), and what
                it is `about`. One that changes a ref or a config is marked `shapes_graph`.
      fits      Python models whose `coefficients` and `fits` outputs go to the estimates schema
      gates     Python models whose rows go to quality.checks
      coverage  models whose rows go to quality.coverage
      outputs   every other model of the subject that nothing else reads, so that publishing waits for it
      analyses  its rows of quality.coverage, each with what it `needs` (see declared_needs). One with a `title` is
                also listed by `lienhouse inspect`.
      input     needs of which the subject must meet one. Otherwise it is left out, and its tables are published empty.
      always    its models that need no input, and are kept even then
      can_wait  true, or some of its models: those that studies_refresh_months lets a close keep from an earlier month,
                apart from any that it lists under never_waits
    A declaration is one literal, with no expression in it, because the library reads it too.
#}
{% macro subjects() %}
    {{ return({
        'staging': staging_subject(),
        'core': core_subject(),
        'lgd': lgd_subject(),
        'migration': migration_subject(),
        'selection': selection_subject(),
        'households': households_subject(),
        'valuation': valuation_subject(),
        'scenarios': scenarios_subject(),
        'projection': projection_subject(),
        'provisions': provisions_subject(),
        'capital': capital_subject(),
        'stress': stress_subject(),
        'living_costs': living_costs_subject(),
        'bi': bi_subject(),
        'validation': validation_subject(),
        'meta': meta_subject(),
    }) }}
{% endmacro %}


{# The models that the subjects list under one heading, except those of subjects that are left out. #}
{% macro subject_models(part, left_out=[]) %}
    {% set models = [] %}
    {% for name, subject in subjects().items() %}
        {% for listed in subject.get(part, []) if name not in left_out or listed in subject.get('always', []) %}
            {% do models.append(listed) %}
        {% endfor %}
    {% endfor %}
    {{ return(models) }}
{% endmacro %}


{# The subjects that have no input. Their models may not have run, so whatever gathers all subjects passes them over. #}
{% macro subjects_left_out() %}
    {% set inputs = ref('subject_inputs') %}
    {% if not execute or not load_relation(inputs) %}
        {{ return([]) }}
    {% endif %}
    {{ return(run_query('select subject from ' ~ inputs ~ ' where not has_input').columns[0].values() | list) }}
{% endmacro %}
