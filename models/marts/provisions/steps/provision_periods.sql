-- One row per closed period before this build's, and one for this build: where it opens, and whether its movements
-- must be worked out. An archive's own movements stand if it opened from the archive that now comes before it.
with archives as (
    {{ fit_output(
        ref('input_archives'),
        'archives',
        {'reporting_month': 'date', 'archive_id': 'varchar', 'opening_id': 'varchar', 'has_loans': 'boolean'},
    ) }}
),

book as (
    select max(reporting_month) as reporting_month from {{ ref('scenario_book') }}
),

periods as (
    select archives.* from archives
    inner join book on archives.reporting_month < book.reporting_month
    union all by name
    select reporting_month from book
    where reporting_month is not null
)

select
    reporting_month,
    archive_id,
    archive_id is not null as is_archived,
    lag(reporting_month) over by_month as opening_month,
    case
        when opening_month is null or opening_id = lag(archive_id) over by_month then false
        when lag(has_loans) over by_month then true
        else error(format(
            'history/ holds archives that are later than the book, which ends in {0}. Add the later files, or set '
            || 'reporting_month to {0}.',
            strftime(reporting_month, '%Y-%m')
        ))
    end as is_computed
from periods
window by_month as (order by reporting_month)
