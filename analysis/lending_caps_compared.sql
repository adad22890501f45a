-- Which lending cap avoids the most loss in the severe scenario for the lending that it gives up?
select
    cap,
    response,
    share_of_loans_affected,
    volume_lost,
    loss_avoided,
    loss_avoided_error,
    loss_avoided / nullif(volume_lost, 0) as loss_avoided_per_unit_lost,
    null_reason
from stress.lending_caps
where scenario = 'severe' and segment = 'all'
order by response desc, loss_avoided_per_unit_lost desc
