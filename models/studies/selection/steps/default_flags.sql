-- One row per mortgage granted by the cut-off: whether it had defaulted by then, and how that is known.
with loans as (
    select * from {{ ref('loans') }}
),

dated as (
    select
        lender_id,
        loan_id,
        min(default_month) as default_month
    from {{ ref('defaults') }}
    where definition in ({{ sql_string(var('selection_default_definition')) }}, 'reported')
    group by lender_id, loan_id
),

-- A blank default date means no default only where dates are how defaults are reported.
{% for unit in ['lender_id', 'source_file'] %}
    dating_{{ unit }}s as (
        select {{ unit }} from loans
        group by {{ unit }}
        having count(default_date) > 0 and count(is_defaulted) = 0
    ),
{% endfor %}

evidence as (
    select
        loans.lender_id,
        loans.loan_id,
        loans.is_defaulted as flag,
        dated.default_month,
        cut_off.cut_off_date,
        case
            when loans.is_defaulted then 'flag'
            when loans.default_date is not null then 'default_date'
            when dated.default_month is not null then 'snapshots'
            when not loans.is_defaulted then 'flag'
            when loans.last_state is not null then 'snapshots'
            when dating_lender_ids.lender_id is not null or dating_source_files.source_file is not null
                then 'default_date'
        end as default_source
    from loans
    inner join {{ ref('cut_off') }} as cut_off on loans.contract_month <= cut_off.cut_off_date
    left join dated on loans.lender_id = dated.lender_id and loans.loan_id = dated.loan_id
    left join dating_lender_ids on loans.lender_id = dating_lender_ids.lender_id
    left join dating_source_files on loans.source_file = dating_source_files.source_file
)

select
    lender_id,
    loan_id,
    -- Any sign of default counts: a source's own flag may miss a loan that cured, or rest on a later definition.
    case
        when default_source is not null then coalesce(default_month <= cut_off_date, flag, false)
    end as is_defaulted,
    default_source,
    flag is not null as has_flag,
    coalesce(not flag and default_month <= cut_off_date, false) as is_flag_contradicted,
    coalesce(flag and default_month is null, false) as is_undated
from evidence
