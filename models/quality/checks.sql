-- Every gate's results in one table, with the warnings ranked by what they could do to the headline figures.
with results as (
    {{ union_of(subject_models('gates', subjects_left_out()), {
        'stage': 'varchar',
        'check_name': 'varchar',
        'status': 'varchar',
        'observed': 'varchar',
        'marts_at_risk': 'varchar',
        'description': 'varchar',
        'n_checked': 'bigint',
        'n_unexpected': 'bigint',
        'finding': 'varchar',
        'effect': 'varchar',
        'advice': 'varchar',
        'highest_priority': 'varchar',
        'exposure': 'double',
    }) }}
),

book as (
    select sum(live_balance) as balance from {{ ref('dimension_lenders') }}
),

measured as (
    select
        results.*,
        case when book.balance > 0 and results.exposure >= 0 then least(results.exposure / book.balance, 1) end
            as share_of_book
    from results
    cross join book
),

-- A warning falls one step if it touches under 5% of the live balance, and two if under 0.5%.
graded as (
    select
        *,
        case
            when highest_priority = 'studies_only' then 4
            when highest_priority = 'low' or share_of_book < 0.005 then 3
            when highest_priority = 'medium' then if(share_of_book < 0.05, 3, 2)
            when highest_priority = 'high' then if(share_of_book < 0.05, 2, 1)
        end as grade
    from measured
)

select
    stage,
    check_name,
    status,
    observed,
    marts_at_risk,
    description,
    n_checked,
    n_unexpected,
    list_extract(['high', 'medium', 'low', 'studies_only'], grade) as priority,
    case
        when grade is not null
            then row_number() over (order by grade asc, coalesce(share_of_book, 1) desc, check_name asc)
    end as rank,
    finding,
    effect,
    advice,
    round(share_of_book, 9) as share_of_book
from graded
