{# Every setting's declaration, by name. #}
{% macro declared_settings() %}
    {% set settings = {} %}
    {% for subject in subjects().values() %}
        {% do settings.update(subject.get('settings', {})) %}
    {% endfor %}
    {{ return(settings) }}
{% endmacro %}


{# dbt's own var(), except that a setting which nobody gave takes the default that its subject declares. #}
{% macro var(name) %}
    {% set has_default = varargs or kwargs %}
    {% if has_default or builtins.var.has_var(name) %}
        {{ return(builtins.var(name, *varargs, **kwargs)) }}
    {% endif %}
    {% set declared = declared_settings().get(name) %}
    {{ return(declared.default if declared else builtins.var(name)) }}
{% endmacro %}


{#
    Stops the build unless the value meets its rule: a `type` (number, integer, boolean, text, date, month, list or mapping),
    and any of `min`, `max`, `below` (another setting), `choices` and `optional` (null is allowed).
#}
{% macro check_setting(name, value, rule) %}
    {% set is_number = value is number and value is not boolean and value - value == 0 %}
    {% set has_type = {
        'number': is_number,
        'integer': is_number and value is integer,
        'boolean': value is boolean,
        'text': value is string,
        'date': modules.re.fullmatch('\\d{4}-\\d\\d-\\d\\d', value | string) is not none,
        'mapping': value is mapping,
        'month': is_month(value | string),
        'list': value is sequence and value is not string and value is not mapping,
    }[rule.type] %}

    {% if value is none and rule.optional %}
        {{ return(none) }}
    {% elif not has_type %}
        {% set need = 'a month, such as 2025-09' if rule.type == 'month' else 'of type ' ~ rule.type %}
    {% elif 'min' in rule and value < rule.min %}
        {% set need = 'at least ' ~ rule.min %}
    {% elif 'max' in rule and value > rule.max %}
        {% set need = 'at most ' ~ rule.max %}
    {% elif 'below' in rule and var(rule.below) is number and value >= var(rule.below) %}
        {% set need = 'below ' ~ rule.below %}
    {% elif 'choices' in rule and value not in rule.choices %}
        {% set need = 'one of ' ~ rule.choices | join(', ') %}
    {% else %}
        {{ return(none) }}
    {% endif %}
    {{ exceptions.raise_compiler_error('The setting ' ~ name ~ ' is ' ~ value ~ ', but must be ' ~ need ~ '.') }}
{% endmacro %}


{# A mistyped name would otherwise leave the default in force without a word. A host's variables are its own affair. #}
{% macro refuse_unknown_settings(known) %}
    {% for name in invocation_args_dict.get('vars', {}) if not is_hosted() and name not in known
        and not name.startswith(('my_', 'lienhouse_')) %}
        {{ exceptions.raise_compiler_error(
            'There is no setting named ' ~ name ~ '. docs/settings.md lists them; names of your own start with my_.'
        ) }}
    {% endfor %}
{% endmacro %}
