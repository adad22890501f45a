-- One row per mortgage and spell in default under the `eba` definition.
{{ config(meta={'close': 'view'}) }}
select * from {{ ref('default_spells') }}
where definition = 'eba'
