-- One row per region and year in which workouts ended: their mean realised LGD.
{{ config(alias='losses_by_region') }}
select
    place as region,
    loss_year,
    count(*) as n_losses,
    avg(lgd order by lgd) as mean_lgd
from {{ ref('lgd_workouts') }}
where lgd is not null and loss_year is not null
group by place, loss_year
