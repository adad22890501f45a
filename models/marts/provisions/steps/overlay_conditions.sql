-- One row per overlay in force and condition of its scope. Stops the build if an overlay is not well formed.
{% set pattern = "'^([^<>=!]+?)\\s*(<=|>=|!=|=|<|>)\\s*([^<>=\\s].*)$'" %}
with overlays as (
    select
        *,
        list_filter(list_transform(string_split(scope, ';'), lambda part: trim(part)), lambda part: part != '')
            as parts,
        lower(trim(scope)) = 'all' as is_for_all
    from {{ ref('provision_overlays') }}
),

judged as (
    select
        *,
        case
            when coalesce(trim(name), '') = '' then 'has no name'
            when count(*) over (partition by name) > 1 then 'is listed twice'
            when coalesce(trim(reason), '') = '' then 'has no reason'
            when expiry is null then 'has no expiry'
            when list_count([amount, factor, stage]) != 1 then 'must have exactly one of amount, factor and stage'
            when factor < 0 then 'has a negative factor'
            when stage not in (1, 2, 3) then 'forces a stage other than 1, 2 or 3'
            when coalesce(len(parts), 0) = 0 then 'has no scope. Write all for the whole book'
            when
                not is_for_all
                and not list_bool_and(list_transform(parts, lambda part: regexp_matches(part, {{ pattern }})))
                then format(
                    'has the scope "{}". Write all, or conditions such as region=IE06; current_ltv_pct>90', scope
                )
        end as problem
    from overlays
),

conditions as (
    select
        name,
        is_for_all,
        unnest(parts) as part
    from judged
    where
        case
            when problem is null
                then expiry >= (select max(book.reporting_month) from {{ ref('scenario_book') }} as book)
            else error(format('assumptions/provision_overlays.csv: the overlay "{}" {}.', coalesce(name, ''), problem))
        end
)

select distinct
    name,
    if(is_for_all, null, regexp_extract(part, {{ pattern }}, 1)) as attribute,
    regexp_extract(part, {{ pattern }}, 2) as comparison,
    list_transform(string_split(regexp_extract(part, {{ pattern }}, 3), '|'), lambda choice: trim(choice)) as choices
from conditions
