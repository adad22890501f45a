-- One row per setting. Everything else waits for this model, so a bad value stops the build before it is used.
{% set rules = declared_settings() %}
{% do refuse_unknown_settings(rules) if execute %}

select
    settings.name,
    settings.value
from (
    values
    {% for name, rule in rules.items() %}
        {% set value = var(name, rule.default) %}
        {% do check_setting(name, value, rule) if execute %}
        ('{{ name }}', {{ sql_string(tojson(value | string if rule.type in ('date', 'month') and value else value)) }})
        {{- ',' if not loop.last }}
    {% endfor %}
) as settings (name, value)
