-- One row: the share of loans and applications that the probits are fitted on.
with loans as (
    select count(is_defaulted) as n_rows from {{ ref('default_flags') }}
),

applications as (
    select count(*) as n_rows
    from {{ ref('input_applications') }} as given
    inner join {{ ref('cut_off') }} as cut_off on given.application_date <= cut_off.cut_off_date
)

select least({{ var('selection_max_fit_rows') }} / greatest(loans.n_rows, applications.n_rows, 1), 1) as sample_share
from loans
cross join applications
