-- One row per kind of loan, ratio and cut-off. Of cut-offs that fit equally well, the lowest is the best.
with scan as (
    {{ fit_output(ref('fit_household_arrears'), 'scan', {
        'kind': 'varchar', 'ratio': 'varchar', 'cut_off': 'double', 'flagged_share': 'double',
        'log_likelihood': 'double', 'log_odds_ratio': 'double', 'status': 'varchar', 'reason': 'varchar'
    }) }}
)

select
    *,
    log_likelihood is not null
    and row_number() over (partition by kind, ratio order by log_likelihood desc nulls last, cut_off asc) = 1
        as is_best,
    {{ lacking_items("['terciles', if(ratio = 'dsecti', 'dsecti', 'cut_off_scan')]", true) }} as assumed_items
from scan
