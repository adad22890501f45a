-- Expected LGD against realised loss, where that is known, by basis, cost level and LTV band.
with exposures as (
    select
        lender_id,
        loan_id,
        arg_min(exposure, (default_month, definition)) as exposure
    from {{ ref('defaults') }}
    where definition in ({{ sql_string(var('selection_default_definition')) }}, 'reported') and exposure > 0
    group by lender_id, loan_id
),

compared as (
    select
        losses.cost_share,
        losses.elgd,
        bases.basis,
        segments.ltv_band,
        loans.realised_loss / case bases.basis
            when 'exposure_at_default' then exposures.exposure
            else loans.original_amount
        end as true_lgd
    from {{ ref('expected_lgd') }} as losses
    inner join {{ ref('loans') }} as loans on losses.lender_id = loans.lender_id and losses.loan_id = loans.loan_id
    left join exposures on losses.lender_id = exposures.lender_id and losses.loan_id = exposures.loan_id
    cross join (values ('exposure_at_default'), ('original_amount')) as bases (basis)
    cross join unnest(['all', losses.ltv_band]) as segments (ltv_band)
    where losses.elgd is not null and loans.realised_loss is not null
),

-- The median is found by a window, because a list of the errors could not spill to disk.
ranked as (
    select
        *,
        elgd - true_lgd as error,
        row_number() over (cell order by error) - (count(*) over cell + 1) / 2 as from_middle
    from compared
    where true_lgd is not null and ltv_band is not null
    window cell as (partition by basis, cost_share, ltv_band)
)

select
    basis,
    cost_share,
    ltv_band,
    count(*) as n_loans,
    avg(elgd) as mean_elgd,
    avg(true_lgd) as mean_true_lgd,
    avg(error) as mean_error,
    avg(error) filter (abs(from_middle) < 1) as median_error,
    avg(abs(error)) as mean_absolute_error,
    sqrt(avg(error * error)) as rmse,
    stddev_pop(true_lgd) as rmse_of_mean,
    covar_pop(elgd, true_lgd) / nullif(stddev_pop(elgd) * stddev_pop(true_lgd), 0) as correlation
from ranked
group by basis, cost_share, ltv_band
