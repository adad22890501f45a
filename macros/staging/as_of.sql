{#
    The last day that the build may know of, as a SQL date, or none if reporting_month is not set. A unit test gives
    rows of its own, which the user's month must not cut.
#}
{% macro last_known_day() %}
    {% set month = (var('reporting_month') or '') | string %}
    {# The model `settings` refuses any other text. #}
    {% if model.resource_type == 'unit_test' or not is_month(month) %}
        {{ return(none) }}
    {% endif %}
    {{ return("last_day(date '" ~ month[:7] ~ "-01')") }}
{% endmacro %}


{% macro is_month(text) %}
    {{ return(modules.re.fullmatch('(19|20)\\d\\d-(0[1-9]|1[0-2])(-[0-3]\\d)?', text) is not none) }}
{% endmacro %}


{# The date of each row of a landed table. A survey and the banks' figures describe one date, and are not cut. #}
{% macro landed_dates() %}
    {% set dates = {'macro': 'period', 'applications': 'application_date'} %}
    {% for declared in loan_sources().values() %}
        {% do dates.update(declared.dates) %}
    {% endfor %}
    {{ return(dates) }}
{% endmacro %}


{# SQL for whether a row of a landed table is later than reporting_month, or none if no row can be. #}
{% macro is_after_reporting_month(table) %}
    {% set last_day, dates = last_known_day(), landed_dates() %}
    {# A borrower or a property has no date, and goes with its loan. #}
    {% set owners = [] %}
    {% for declared in loan_sources().values() if table in declared.get('parts', {}) %}
        {% do owners.extend(declared.dates.items() | rejectattr('1', 'eq', 'month') | map('first')) %}
    {% endfor %}
    {% if not last_day or not (owners or table in dates) %}
        {{ return(none) }}
    {% elif not owners %}
        {{ return('coalesce(' ~ dates[table] ~ ' > ' ~ last_day ~ ', false)') }}
    {% endif %}
    {% set test %}
        (lender_id, loan_id) in (
            select (lender_id, loan_id)
            from (
                {% for owner in owners %}
                    {{ 'union all' if not loop.first }}
                    select lender_id, loan_id, {{ dates[owner] }} as day
                    from {{ landing_relation(table).replace_path(identifier=owner) }}
                {% endfor %}
            )
            group by lender_id, loan_id
            having min(day) > {{ last_day }}
        )
    {% endset %}
    {{ return(test) }}
{% endmacro %}


{# A relation in the layout of a landed table, without the rows that are later than reporting_month. #}
{% macro as_of(relation, table) -%}
    {%- set is_later = is_after_reporting_month(table) -%}
    {%- if is_later %}(select * from {{ relation }} where not ({{ is_later }})){% else %}{{ relation }}{% endif -%}
{%- endmacro %}


{# Loans without the defaults, resolutions and losses that came after reporting_month. #}
{% macro with_known_outcomes(loans) -%}
    {%- set last_day = last_known_day() -%}
    {%- if last_day -%}
        (
            select * replace (
                if(default_date > {{ last_day }}, false, is_defaulted) as is_defaulted,
                if(default_date > {{ last_day }}, null, default_date) as default_date,
                if(resolution_date > {{ last_day }}, null, resolution_date) as resolution_date,
                if(greatest(default_date, resolution_date) > {{ last_day }}, null, realised_loss) as realised_loss
            )
            from {{ loans }}
        )
    {%- else -%}
        {{ loans }}
    {%- endif -%}
{%- endmacro %}
