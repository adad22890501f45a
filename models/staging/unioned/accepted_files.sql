-- One row per file. Stops the build if a file has too many rejected rows, or if files cannot be put together.
{% set limit = var('max_rejected_share') %}
with files as (
    select * from {{ ref('intake_files') }}
),

refused as (
    select
        files.file,
        files.n_read,
        files.n_rejected,
        min_by(printf('  line %d: %s', rejected.line, rejected.reason), rejected.line, 3) as first_lines
    from files
    inner join {{ ref('rejected_rows') }} as rejected on files.file = rejected.file
    where (files.n_rejected - coalesce(files.n_stray, 0)) / files.n_read > {{ limit }}
    group by files.file, files.n_read, files.n_rejected
),

complaints as (
    select
        min_by(
            printf('%s: %d of %d rows were rejected.', file, n_rejected, n_read)
            || chr(10) || array_to_string(first_lines, chr(10)),
            file,
            10
        ) as by_file
    from refused
),

-- Its name says that it may be the later file, yet it sorts before a file that has the same rows.
overruled as (
    select min(files.file) as file
    from files
    inner join {{ ref('landed_files') }} as landed on files.file = landed.file
    where landed.is_order_doubtful and files.n_superseded > 0
),

loans as not materialized (
    select * from {{ ref('stg_loans') }}
    where not is_superseded
),

currencies as (
    select
        unnest(currencies) as currency,
        file
    from {{ ref('landed_files') }}
    union
    select
        currency,
        source_file as file
    from loans
),

money as (
    select
        count(distinct currency) as n_currencies,
        string_agg(distinct currency, ', ' order by currency) as listed,
        min(case when currency is null then file end) as file_without,
        max((currency, file)) filter (currency is not null and {{ exchange_rate('currency') }} is null) as without_rate
    from currencies
)

select files.file
from files
cross join complaints
cross join overruled
cross join money
where
    case
        when overruled.file is not null
            then error(
                overruled.file || ': is named as a correction, or with a date that may be month first, but another '
                || 'file with the same rows sorts after it. Say which is later, by giving it `version: 1` in '
                || 'mapping.yml, or write the dates in the names with the year first.'
            )
        when money.without_rate is not null and money.n_currencies > {{ 0 if var('exchange_rates') else 1 }}
            then error(
                money.without_rate[2] || ': has amounts in the currency ' || money.without_rate[1]
                || ', and the book is in ' || money.listed
                || '. Set exchange_rates to what one unit of each is worth in the reporting currency, as in '
                || '{exchange_rates: {EUR: 1, SEK: 0.088}}.'
            )
        when money.file_without is not null and money.n_currencies > 1
            then error(
                money.file_without || ': has loans with no currency, and the book is in ' || money.listed
                || '. Fill in the column, or give it under `constants` in mapping.yml.'
            )
        when complaints.by_file is null then true
        else error(
            array_to_string(complaints.by_file, chr(10)) || chr(10)
            || 'Correct these rows, describe them in mapping.yml, or raise max_rejected_share (now {{ limit }}).'
        )
    end
