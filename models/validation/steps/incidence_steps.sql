-- The Aalen-Johansen estimator by loan age, for the book, each lender and each year's loans.
with spells as (
    select
        lender_id,
        year(contract_month) as vintage_year,
        {{ months_between('contract_month', 'first_month') }} as first_age,
        -- A loan first seen late is at risk from the next month, since a default that it arrives with is undated.
        if(first_age <= 1, 0, first_age + 1) as entry_age,
        {{ months_between('contract_month', 'end_month') }} as end_age,
        outcome,
        count(*) as n_loans
    from {{ ref('loan_spells') }}
    group by all
),

segmented as (
    select
        *,
        unnest(['book', 'book', 'vintage']) as family,
        unnest(['all', {{ segment_name('lender_id') }}, cast(vintage_year as varchar)]) as segment
    from spells
    where end_age >= entry_age
),

entries as (
    select
        family,
        segment,
        entry_age as age_months,
        sum(n_loans) as n_entering
    from segmented
    group by all
),

exits as (
    select
        family,
        segment,
        end_age as age_months,
        sum(n_loans) as n_leaving,
        sum(if(outcome = 'default', n_loans, 0)) as n_defaults,
        sum(if(outcome = 'repaid', n_loans, 0)) as n_repaid
    from segmented
    group by all
),

grid as (
    select
        family,
        segment,
        min(entry_age) as first_age,
        max(end_age) as last_age,
        cast(unnest(generate_series(0, (select max(oldest.end_age) from segmented as oldest))) as integer) as age_months
    from segmented
    group by family, segment
),

counted as (
    select
        grid.*,
        cast(coalesce(exits.n_defaults, 0) as bigint) as n_defaults,
        cast(coalesce(exits.n_repaid, 0) as bigint) as n_repaid,
        cast(
            sum(coalesce(entries.n_entering, 0) - coalesce(exits.n_leaving, 0)) over curve
            + coalesce(exits.n_leaving, 0) as bigint
        ) as n_at_risk
    from grid
    left join entries
        on grid.family = entries.family and grid.segment = entries.segment and grid.age_months = entries.age_months
    left join exits
        on grid.family = exits.family and grid.segment = exits.segment and grid.age_months = exits.age_months
    window curve as (partition by grid.family, grid.segment order by grid.age_months)
),

surviving as (
    select
        *,
        n_defaults / greatest(n_at_risk, 1) as default_hazard,
        n_repaid / greatest(n_at_risk, 1) as repaid_hazard,
        coalesce(product(1 - (n_defaults + n_repaid) / greatest(n_at_risk, 1)) over earlier, 1) as still_open
    from counted
    window earlier as (
        partition by family, segment order by age_months rows between unbounded preceding and 1 preceding
    )
),

summed as (
    select
        *,
        sum(still_open * default_hazard) over curve as defaulted,
        sum(still_open * repaid_hazard) over curve as repaid,
        1 - product(1 - default_hazard) over curve as defaulted_if_censored,
        min(case when n_defaults + n_repaid > 0 then n_at_risk end) over curve as fewest_at_risk,
        bool_or(n_at_risk = 0 and age_months between first_age and last_age) over curve as has_hole,
        -- Once every loan has defaulted or been repaid, the rest of the curve is known.
        age_months >= first_age and (age_months <= last_age or still_open = 0) as is_known
    from surviving
    window curve as (partition by family, segment order by age_months)
)

select
    family,
    segment,
    age_months,
    n_at_risk,
    n_defaults,
    n_repaid,
    case when is_known then defaulted end as default_incidence,
    case when is_known then repaid end as repaid_incidence,
    case when is_known then defaulted_if_censored end as default_if_censored,
    case
        when not is_known then 'No loan has been followed at this age.'
        else nullif(concat_ws(
            ' ',
            case when first_age > 0 then 'Among loans still open at ' || (first_age - 1) || ' months.' end,
            case when has_hole then 'No loan was followed at some earlier ages, which count as free of exits.' end,
            case
                when fewest_at_risk < {{ var('incidence_min_at_risk') }}
                    then 'A step of the curve rests on ' || fewest_at_risk || ' loans.'
            end
        ), '')
    end as reason
from summed
