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
    {% for period in ['development', 'test', 'unsettled', 'undated'] %}
        count(*) filter (period = '{{ period }}') as n_{{ period }}{{ ',' if not loop.last }}
    {% endfor %}
from {{ ref('backtest_losses') }}
group by measure, cut_off_month
