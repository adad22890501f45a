{# Every variable of the project, with the rule that its value must meet. #}
{% macro setting_rules() %}
    {% set rules = {
        'max_rejected_share': {'type': 'number', 'min': 0, 'max': 1},
        'agency_credit_event_days': {'type': 'integer', 'min': 1},
        'agency_servicing_fee_pct': {'type': 'number', 'min': 0, 'max': 5},
        'freddie_mac_months_to_first_payment': {'type': 'integer', 'min': 0, 'max': 12},
        'series_overlap_tolerance': {'type': 'number', 'min': 0},
        'series_seam_tolerance': {'type': 'number', 'min': 0},
        'impaired_days': {'type': 'integer', 'min': 1, 'below': 'default_days'},
        'default_days': {'type': 'integer', 'min': 2},
        'overdue_months': {'type': 'integer', 'min': 1},
        'overdue_share': {'type': 'number', 'min': 0, 'max': 1},
        'property_ids_span_lenders': {'type': 'boolean'},
        'refinancing_overlap_months': {'type': 'integer', 'min': 0},
        'check_min_loans': {'type': 'integer', 'min': 1},
        'check_max_jump': {'type': 'number', 'min': 0},
        'check_max_price_move': {'type': 'number', 'min': 0},
        'check_max_unknown_share': {'type': 'number', 'min': 0, 'max': 1},
        'publish_also': {'type': 'list'},
    } %}
    {% for mart in marts() %}
        {% do rules.update(mart.settings) %}
    {% endfor %}
    {{ return(rules) }}
{% endmacro %}


{#
    Stops the build unless the value meets its rule: a `type` (number, integer, boolean, text, date or list),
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
        'list': value is sequence and value is not string and value is not mapping,
    }[rule.type] %}

    {% if value is none and rule.optional %}
        {{ return(none) }}
    {% elif not has_type %}
        {% set need = 'of type ' ~ rule.type %}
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


{# A mistyped name would otherwise leave the default in force without a word. #}
{% macro refuse_unknown_settings(known) %}
    {% for name in invocation_args_dict.get('vars', {}) if name not in known and not name.startswith('my_') %}
        {{ exceptions.raise_compiler_error(
            'There is no setting named ' ~ name ~ '. dbt_project.yml lists them; names of your own start with my_.'
        ) }}
    {% endfor %}
{% endmacro %}
