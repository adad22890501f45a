{#
    After a seed loads in a host: swap in the rows of assumptions/SEED.csv under lienhouse_files, if it is there. No Python
    can be called here, so the file must be plain CSV. landed_files refuses one that intake would refuse.
#}
{% macro replace_with_hosts_file() %}
    {% set folder = var('lienhouse_files', none) %}
    {% if execute and is_hosted() and folder %}
        {% set path = sql_string(modules.re.sub('([*?[])', '[\\1]', folder ~ '/assumptions/' ~ model.name ~ '.csv')) %}
        {% if run_query('from glob(' ~ path ~ ')').rows %}
            {{ mark_as_replaced() }};
            delete from {{ this }};
            insert into {{ this }} by name
            select * from read_csv({{ path }}, header = true, all_varchar = true, delim = ',', quote = '"', skip = 0)
        {% endif %}
    {% endif %}
{% endmacro %}
