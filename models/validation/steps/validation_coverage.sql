-- One row per validation analysis: how much of it could be computed, and what the rest needs.
with results as (
    select
        'roll_rates' as analysis,
        count(*) filter (from_bucket != 'unknown') as n_done,
        n_done as n_wanted,
        {{ need_of('validation_roll_rates') }} as need
    from {{ ref('roll_rates') }}
    union all
    select
        'incidence' as analysis,
        count(spells.loan_id) as n_done,
        count(*) as n_wanted,
        format(
            '{:,} of {:,} mortgages have snapshots from a lender that reports arrears or defaults.', n_done, n_wanted
        )
            as need
    from {{ ref('loans') }} as loans
    left join
        {{ ref('loan_spells') }} as spells
        on loans.lender_id = spells.lender_id and loans.loan_id = spells.loan_id
    union all
    select
        'default_rates' as analysis,
        count(distinct lender_id) filter (default_rate_12m is not null) as n_done,
        count(distinct lender_id) as n_wanted,
        'A lender needs snapshots twelve months apart, with arrears or default dates.' as need
    from {{ ref('monthly_rates') }}
    union all
    select
        'four_state' as analysis,
        count(intensity) as n_done,
        count(*) as n_wanted,
        coalesce(min(reason) filter (intensity is null), {{ need_of('validation_four_state') }}) as need
    from {{ ref('four_state_intensities') }}
    union all
    select
        'eba_defaults' as analysis,
        count(distinct lender_id) filter (n_with_status > 0) as n_done,
        count(distinct lender_id) as n_wanted,
        'Needs days_past_due in the snapshots. Without it only overdue amounts, flags and liquidations count.' as need
    from {{ ref('monthly_profile') }}
    union all
    select
        'ifrs9' as analysis,
        count(ecl) as n_done,
        count(*) as n_wanted,
        coalesce(
            format('{:,} of {:,} live loans have no expected credit loss: ', n_wanted - n_done, n_wanted)
            || array_to_string(list_sort(list(distinct null_reason) filter (null_reason is not null)), ', ') || '.',
            'Needs live loans.'
        ) as need
    from {{ ref('ifrs9_losses') }}
    union all
    select
        'backtest_' || kind as analysis,
        count(value) as n_done,
        count(*) as n_wanted,
        'Not tested: ' || string_agg(model, ', ' order by model) filter (value is null)
        || '. validation.backtests says why.' as need
    from {{ ref('backtests') }}
    where segment = 'all' and statistic in ('jeffreys', 't_test') and status != 'not_testable'
    group by kind
)

select
    'validation_' || analysis as analysis,
    case when n_done = 0 then 'not_run' when n_done < n_wanted then 'partial' else 'ran' end as status,
    case when status != 'ran' then need end as reason
from results
