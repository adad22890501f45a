{#
    The subjects of the warehouse. Each declares, in the _subject.sql of its own folder, any of:
      settings  its variables, each with a default, the rule that its value must meet (see check_setting), and what it is about
      fits      Python models whose `coefficients` and `fits` outputs go to the estimates schema
      gates     Python models whose rows go to quality.checks
      coverage  models whose rows go to quality.coverage
      outputs   every other model of the subject that nothing else reads, so that publishing waits for it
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
        'validation': validation_subject(),
        'meta': meta_subject(),
    }) }}
{% endmacro %}


{% macro subject_models(part) %}
    {{ return(subjects().values() | map(attribute=part, default=[]) | sum(start=[])) }}
{% endmacro %}
