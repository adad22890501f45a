{# Days past due rounded down to 30, for a loan with a state short of default. #}
{% macro arrears_step(state, days) -%}
    case when {{ state }} != 'default' then cast(floor({{ days }} / 30) * 30 as integer) end
{%- endmacro %}


{% macro arrears_bucket(state, step) -%}
    coalesce({{ step }} || '-' || ({{ step }} + 29), {{ state }}, 'unknown')
{%- endmacro %}


{# monthly_moves as the chains see them. A sale censors the pair, an unknown status is bridged, and default absorbs. #}
{% macro chain_moves() -%}
    select
        * replace (if(exit_reason = 'repaid', 'repaid', to_state) as to_state),
        {{ arrears_bucket('from_state', 'from_days') }} as from_bucket,
        if(exit_reason = 'repaid', 'repaid', {{ arrears_bucket('to_state', 'to_days') }}) as to_bucket
    from (
        select
            * replace (
                coalesce(known_state, from_state) as from_state,
                coalesce(known_days, from_days) as from_days,
                coalesce(known_gap_months, gap_months) as gap_months
            )
        from {{ ref('monthly_moves') }}
    ) as bridged
    where from_state != 'default' and (to_state is not null or exit_reason = 'repaid')
{%- endmacro %}
