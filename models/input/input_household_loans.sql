-- One row per loan of a household and implicate. The Survey of Consumer Finances gives one total of each kind.
select * from {{ ref('loaded_household_loans') }}
