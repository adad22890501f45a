-- One row per kind of outcome: the last month that its fits may see, and how the losses fall about it.
select
    'pd' as measure,
    cut_off_month,
    null as n_development,
    null as n_test,
    null as n_unsettled,
    null as n_undated
from ({{ pd_cut_off() }})
union all
select
    measure,
    cut_off_month,
    count(*) filter (period = 'development') as n_development,
    count(*) filter (period = 'test') as n_test,
    count(*) filter (period = 'unsettled') as n_unsettled,
    count(*) filter (period = 'undated') as n_undated
from {{ ref('backtest_losses') }}
group by measure, cut_off_month
