-- One row per lender, period, stage and movement. Opening and closing stocks are left out, so periods can be added.
{{ config(alias='provision_movements') }}
select
    lender_id,
    reporting_month,
    coalesce('Stage ' || stage, 'Not staged') as stage,
    movement,
    coalesce(sum(amount) filter (standard = 'ifrs9'), 0) as ifrs9_change,
    coalesce(sum(amount) filter (standard = 'cecl'), 0) as cecl_change
from {{ ref('provision_movements') }}
where movement not in ('opening', 'closing')
group by all
