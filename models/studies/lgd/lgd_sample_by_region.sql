-- One row per region: its share of the finished workouts, and their mean realised LGD.
{{ config(alias='sample_by_region') }}
select
    place as region,
    count(*) as n_losses,
    count(*) / sum(count(*)) over () as share,
    avg(lgd order by lgd) as mean_lgd
from {{ ref('lgd_workouts') }}
where lgd is not null
group by place
