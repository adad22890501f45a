-- One row per slice of all the mortgages ever granted.
{{ config(alias='lending') }}
select
    {{ loan_slices() }},
    count(*) as n_loans,
    sum(loans.original_amount) as amount_lent,
    coalesce(sum(loans.original_amount) filter (loans.original_ltv is not null), 0) as amount_with_ltv,
    coalesce(sum(loans.original_amount * loans.original_ltv), 0) as amount_times_ltv,
    count(loans.realised_loss) as n_losses,
    coalesce(sum(loans.realised_loss), 0) as realised_loss
from {{ ref('loans') }} as loans
group by all
