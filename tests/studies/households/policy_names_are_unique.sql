-- Two rows of one name, in either seed, would be added together as one policy.
select policy
from (
    select policy from {{ ref('living_cost_policies') }}
    union all
    select policy from {{ ref('mortgage_policies') }}
) as policies
group by policy
having count(*) > 1
