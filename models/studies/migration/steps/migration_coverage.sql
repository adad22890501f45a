-- One row per analysis of the mart: whether it ran, and what it lacked.
with pooled_curves as (
    select
        estimator,
        any_value(status) as status,
        any_value(reason) as reason
    from {{ ref('default_curves') }}
    where specification = 'unconditional' and segment = 'all'
    group by estimator
),

curves as (
    select
        'migration_' || estimators.estimator || '_curves' as analysis,
        case pooled_curves.status when 'ok' then 'ran' when 'warning' then 'partial' else 'not_run' end as status,
        if(pooled_curves.status is null, {{ need_of('migration_panel_curves') }}, pooled_curves.reason) as reason
    from (values ('panel'), ('duration'), ('cohort')) as estimators (estimator)
    left join pooled_curves on estimators.estimator = pooled_curves.estimator
),

cell_counts as (
    select
        specifications.specification,
        count(cells.segment) as n_cells,
        count(*) filter (where cells.can_score) as n_fitted
    from {{ ref('migration_specifications') }} as specifications
    left join {{ ref('intensity_models') }} as cells
        on specifications.specification = cells.specification and cells.from_state = 'performing'
    group by specifications.specification
),

fits as (
    select
        'migration_fit_' || specification as analysis,
        case when n_fitted = 0 then 'not_run' when n_fitted < n_cells then 'partial' else 'ran' end as status,
        case
            when n_cells = 0 then 'Needs loans with snapshots, and the buyer type or rate type that it uses.'
            when n_fitted < n_cells
                then format('Fitted to {} of {} loan groups. migration.intensity_models says why.', n_fitted, n_cells)
        end as reason
    from cell_counts
),

book as (
    select
        count(*) as n_live,
        count(null_reason) as n_unvalued,
        string_agg(distinct null_reason, ', ' order by null_reason) as reasons,
        (
            select count(*) from {{ ref('loans') }} as loans
            where loans.book_status in ('not_reported', 'no_longer_reported')
        ) as n_unreported
    from {{ ref('loan_scores') }}
),

losses as (
    select
        'migration_expected_loss' as analysis,
        case when n_unvalued = n_live then 'not_run' when n_unvalued + n_unreported > 0 then 'partial' else 'ran' end
            as status,
        nullif(
            concat_ws(
                ' ',
                if(n_live = 0, {{ need_of('migration_expected_loss') }}, null),
                if(
                    n_unvalued > 0,
                    format('{:,} of {:,} live loans are not valued: {}.', n_unvalued, n_live, reasons),
                    null
                ),
                if(
                    n_unreported > 0,
                    format('{:,} loans are left out: they have no exit, but are no longer reported.', n_unreported),
                    null
                )
            ),
            ''
        ) as reason
    from book
)

select * from curves
union all
select * from fits
union all
select * from losses
