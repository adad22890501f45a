{#
    Each mart declares, in a macro of its own:
      fits      Python models whose `coefficients` and `fits` outputs go to the estimates schema
      gates     Python models whose rows go to quality.checks
      coverage  models whose rows go to quality.coverage
      outputs   every other model of the mart that nothing else reads, so that publishing waits for it
      settings  its variables, each with the rule that its value must meet (see check_setting)
#}
{% macro marts() %}
    {{ return([
        lgd_mart(), migration_mart(), selection_mart(), households_mart(), valuation_mart(), validation_mart()
    ]) }}
{% endmacro %}


{% macro mart_models(part) %}
    {{ return(marts() | map(attribute=part) | sum(start=[])) }}
{% endmacro %}
