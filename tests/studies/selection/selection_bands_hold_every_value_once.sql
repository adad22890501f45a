-- Each dimension needs one open band at the top, and no bound twice.
select dimensions.dimension
from (values ('ltv'), ('term_months'), ('payment_to_income')) as dimensions (dimension)
left join {{ ref('selection_bands') }} as bands on dimensions.dimension = bands.dimension
group by dimensions.dimension
having count(bands.band) != count(distinct bands.upper_bound) + 1 or count(bands.band) = count(bands.upper_bound)
