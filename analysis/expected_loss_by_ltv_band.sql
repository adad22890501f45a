-- Which bands of original LTV hold the expected loss?
select
    losses.scenario,
    bands.ltv_band,
    sum(losses.exposure) as exposure,
    sum(losses.expected_loss) as expected_loss,
    sum(losses.expected_loss) / sum(losses.exposure) as loss_rate
from migration.expected_losses as losses
inner join core.loans as loans on losses.lender_id = loans.lender_id and losses.loan_id = loans.loan_id
left join dimensions.ltv_bands as bands on loans.ltv_band = bands.ltv_band
where losses.expected_loss is not null
group by losses.scenario, bands.ltv_band, bands.band_order
order by losses.scenario, bands.band_order
