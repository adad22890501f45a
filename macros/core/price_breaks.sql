{#
    Observations, each with `break_change` where a price index moves as only a change of base would: by more than
    check_max_price_move and three times any move within a year or four observations, or by a tenth and five times.
    `is_before_break` marks all that precede a break which confirmed_price_moves does not list.
#}
{% macro with_price_breaks(observations) -%}
    with changes as (
        select
            *,
            case
                when series in ('hpi_nominal', 'hpi_real', 'cpi') and least(value, lag(value) over run) > 0
                    then value / lag(value) over run - 1
            end as change
        from {{ observations }}
        window run as (partition by series, geo, frequency order by period)
    ),

    compared as (
        select
            *,
            greatest(max(abs(ln(1 + change))) over nearest, max(abs(ln(1 + change))) over within_year) as usual_size,
            count(change) over nearest as n_others
        from changes
        window
            run as (partition by series, geo, frequency order by period),
            nearest as (run rows between 4 preceding and 4 following exclude current row),
            within_year as (
                run range between interval 370 day preceding and interval 370 day following exclude current row
            )
    ),

    judged as (
        select
            * exclude (change, usual_size, n_others),
            case
                when n_others < 3 or list_has_any(
                    {{ sql_strings(var('confirmed_price_moves') | map('upper') | list) }},
                    [geo, geo || ' ' || year(period) || 'Q' || quarter(period)]
                ) then null
                when abs(change) > {{ var('check_max_price_move') }} and abs(ln(1 + change)) > 3 * usual_size
                    then change
                -- An index that otherwise stands still moves in steps, and a modest one is no surprise.
                when abs(change) > 0.1 and usual_size > 0 and abs(ln(1 + change)) > 5 * usual_size then change
            end as break_change
        from compared
    )

    select
        *,
        coalesce(period < max(if(break_change is null, null, period)) over whole, false) as is_before_break
    from judged
    window whole as (partition by series, geo)
{%- endmacro %}
