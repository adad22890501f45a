-- One row per line that was landed and is not loaded: rejected with a reason, or else superseded.
-- Superseded loans can be as many as the snapshots, so intake_files only counts them.
{% set unknown_loan = "'its loan is in no loan file, or was rejected there (lender_id and loan_id must both match)'" %}
{% set parts_of_loans = loan_parts() %}
with loans as not materialized (
    select * from {{ ref('stg_loans') }}
),

{% for table, part in parts_of_loans.items() %}
    {{ table }} as (
        select
            parts.source_file,
            parts.source_line,
            'lender_id=' || parts.lender_id || ', loan_id=' || parts.loan_id || ', {{ part }}=' || parts.{{ part }}
                as content,
            not exists (
                select 1 from loans
                where loans.lender_id = parts.lender_id and loans.loan_id = parts.loan_id and not loans.is_superseded
            ) as is_rejected,
            parts.lender_id,
            parts.loan_id
        from {{ landed(table) }} as parts
        qualify is_rejected or {{ is_superseded('parts.lender_id, parts.loan_id, parts.' ~ part) }}
    ),
{% endfor %}

of_loans as (
    select
        source_file,
        source_line,
        content,
        is_rejected,
        lender_id,
        loan_id
    from {{ ref('set_aside_snapshots') }}
    {% for table in parts_of_loans %}
        union all
        select * from {{ table }}
    {% endfor %}
),

incomplete as (
    select
        lender_id,
        loan_id,
        'its loan has no ' || min(lacks) || ' on any row, and is in no loan file' as reason
    from {{ landed('incomplete_loans') }}
    group by lender_id, loan_id
),

superseded as (
    {% for model in ['stg_macro', 'stg_households'] %}
        {{ 'union all' if not loop.first }}
        select
            source_file,
            source_line
        from {{ ref(model) }}
        where is_superseded
    {% endfor %}
    {% for table, key in [('applications', 'lender_id, application_id'), ('banks', 'bank_id')] %}
        union all
        select
            source_file,
            source_line
        from {{ landed(table) }}
        qualify {{ is_superseded(key) }}
    {% endfor %}
)

select
    of_loans.source_file,
    of_loans.source_line,
    case when of_loans.is_rejected then coalesce(incomplete.reason, {{ unknown_loan }}) end as reason,
    case when of_loans.is_rejected then of_loans.content end as content
from of_loans
left join incomplete on of_loans.lender_id = incomplete.lender_id and of_loans.loan_id = incomplete.loan_id

union all

select
    source_file,
    source_line,
    case when not bool_or(is_known) then 'its household is in no household file, or was rejected there' end as reason,
    min(concat_ws(', ', 'household_id=' || household_id, 'implicate=' || implicate, 'balance=' || balance)) as content
from {{ ref('stg_household_loans') }}
where not is_known or loan_id is not null
group by source_file, source_line
having bool_and(is_superseded or not is_known)

union all by name

select * from superseded
