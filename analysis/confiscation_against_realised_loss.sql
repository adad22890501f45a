-- How close does the confiscation formula come to what workouts really lost?
select
    bands.ltv_band,
    count(*) as n_loans,
    avg(formula.lgd) as confiscation_lgd,
    avg(realised.loss_over_exposure) as realised_lgd
from lgd.losses as formula
inner join lgd.losses as realised
    on formula.lender_id = realised.lender_id and formula.loan_id = realised.loan_id and realised.measure = 'realised'
inner join core.loans as loans on formula.lender_id = loans.lender_id and formula.loan_id = loans.loan_id
inner join dimensions.ltv_bands as bands on loans.ltv_band = bands.ltv_band
where
    formula.measure = 'confiscation' and formula.variant = 'baseline'
    and formula.lgd is not null and realised.loss_over_exposure is not null
group by bands.ltv_band, bands.band_order
order by bands.band_order
