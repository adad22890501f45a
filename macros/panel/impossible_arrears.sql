{#
    The reports whose days past due the calendar does not allow: a leap to far more than the loan's age, or a leap
    that has stood still since. A leap that goes on to grow month by month was a correction, and is believed from
    then on. Arrears that return to the course that they were on within the last year are no leap, as when a trial
    modification fails. A leap to the placeholder 99 need only outrun the calendar by a month. Only loans that ever
    have that value, or pass arrears_jump_days, are sorted.
#}
{% macro impossible_arrears(start) -%}
    {%- set allowance = var('arrears_jump_days') -%}
    with suspects as (
        select distinct lender_id, loan_id
        from ({{ new_months(ref('input_snapshots')) }}) as new_rows
        where days_past_due > {{ allowance }} or days_past_due = 99
    ),

    statuses as (
        select lender_id, loan_id, month, days_past_due
        from ({{ new_months(ref('input_snapshots')) }}) as new_rows
        inner join suspects using (lender_id, loan_id)
        {% if start %}
            union all
            select lender_id, loan_id, month, coalesce(days_past_due, doubted_days_past_due)
            from {{ this }} semi join suspects using (lender_id, loan_id)
            where month < {{ start }}
        {% endif %}
    ),

    stepped as (
        select
            statuses.*,
            {{ months_between('loans.contract_month', 'statuses.month') }} as age_months,
            statuses.days_past_due - coalesce(lag(statuses.days_past_due) over loan, 0) - 31 * {{ months_between(
                'coalesce(lag(statuses.month) over loan, loans.contract_month)', 'statuses.month'
            ) }} > {{ allowance }} as is_leap
        from statuses
        inner join {{ ref('mortgages') }} as loans
            on statuses.lender_id = loans.lender_id and statuses.loan_id = loans.loan_id
        where statuses.days_past_due is not null
        window loan as (partition by statuses.loan_id, statuses.lender_id order by statuses.month)
    ),

    aged as (
        select
            *,
            coalesce(
                days_past_due > {{ allowance }} + 31 * (1 + age_months)
                and bool_or(is_leap) over (partition by loan_id, lender_id order by month),
                false
            ) as is_older_than_loan
        from stepped
    ),

    changes as (
        select
            *,
            days_past_due - lag(days_past_due) over loan as rise,
            lag(month) over loan as previous_month
        from aged
        window loan as (partition by loan_id, lender_id, is_older_than_loan order by month)
    ),

    courses as (
        select
            *,
            max(case when rise between 1 and 93 then days_past_due - 31 * age_months end) over (
                partition by loan_id, lender_id, is_older_than_loan
                order by age_months range between 12 preceding and 1 preceding
            ) + 31 * age_months as days_on_course
        from changes
    ),

    leaps as (
        select
            *,
            max(
                case
                    when days_past_due <= days_on_course then null
                    when
                        rise > if(days_past_due = 99, 31, {{ allowance }})
                        + 31 * {{ months_between('previous_month', 'month') }}
                        then month
                    -- A first report has nothing to be compared with. 2970 is 99 months.
                    when rise is null and days_past_due in (888, 999, 2970, 8888, 9999)
                        then if(days_past_due > {{ allowance }}, month, null)
                end
            ) over so_far as last_leap,
            max(case when coalesce(rise != 0, true) then month end) over so_far as last_change
        from courses
        window so_far as (partition by loan_id, lender_id, is_older_than_loan order by month)
    )

    select lender_id, loan_id, month, days_past_due
    from leaps
    where is_older_than_loan or last_leap = last_change
{%- endmacro %}
