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

-- Sorted lists give the same sums whatever order the rows come in.
gathered as (
    select
        basis,
        cost_share,
        ltv_band,
        list_sort(list(elgd)) as estimates,
        list_sort(list(true_lgd)) as truths,
        list_sort(list(elgd - true_lgd)) as errors
    from compared
    where true_lgd is not null and ltv_band is not null
    group by basis, cost_share, ltv_band
)

select
    basis,
    cost_share,
    ltv_band,
    len(errors) as n_loans,
    list_avg(estimates) as mean_elgd,
    list_avg(truths) as mean_true_lgd,
    list_avg(errors) as mean_error,
    list_median(errors) as median_error,
    list_avg([abs(error) for error in errors]) as mean_absolute_error,
    sqrt(list_dot_product(errors, errors) / len(errors)) as rmse,
    list_stddev_pop(truths) as rmse_of_mean,
    (list_var_pop(estimates) + list_var_pop(truths) - list_var_pop(errors))
    / nullif(2 * list_stddev_pop(estimates) * list_stddev_pop(truths), 0) as correlation
from gathered
