-- One row per measure and loss: whether it was known by that measure's cut-off, which is the end of a quarter.
with loans as (
    select * from {{ ref('loans') }}
),

losses as (
    select
        'confiscation' as measure,
        lender_id,
        loan_id,
        sale_quarter as known_quarter,
        recovery / exposure as recovery_rate
    from {{ ref('lgd_confiscations') }}
    where variant = 'baseline' and lgd is not null
    union all
    select
        'realised' as measure,
        lender_id,
        loan_id,
        {{ start_of('quarter', "coalesce(resolution_date, if(exit_reason = 'liquidated', exit_month, null))") }}
            as known_quarter,
        null as recovery_rate
    from loans
    where realised_loss is not null
),

quarters as (
    select
        measure,
        known_quarter,
        sum(count(known_quarter)) over (partition by measure order by known_quarter)
        / sum(count(known_quarter)) over (partition by measure) as share_known
    from losses
    group by measure, known_quarter
),

cut_offs as (
    select
        measure,
        {{ chosen_cut_off(
            add_months('min(known_quarter) filter (share_known >= ' ~ var('backtest_lgd_share') ~ ')', 2)
        ) }} as wanted,
        {{ add_months(start_of('quarter', add_months('wanted', 1)), -1) }} as cut_off_month
    from quarters
    group by measure
)

select
    losses.*,
    {{ segment_name('losses.lender_id') }} as segment,
    cut_offs.cut_off_month,
    loans.property_share,
    case
        when losses.known_quarter is null then 'undated'
        when losses.known_quarter > cut_offs.cut_off_month then 'test'
        when {{ is_settled_by('loans', 'cut_offs.cut_off_month') }} then 'development'
        else 'unsettled'
    end as period
from losses
inner join cut_offs on losses.measure = cut_offs.measure
inner join loans on losses.lender_id = loans.lender_id and losses.loan_id = loans.loan_id
