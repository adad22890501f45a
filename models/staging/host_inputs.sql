-- One row: the host project's models and files that are the inputs, where Lienhouse runs as its package.
select
    {{ is_hosted() }} as is_hosted,
    {{ sql_string(tojson(host_relations())) }} as relations,
    {{ sql_string(var('lienhouse_files', none)) }} as files,
    {{ sql_string(schema_prefix() ~ 'landing') }} as landing_schema
