{# A FROM item with a row for each accounting standard. #}
{% macro standards() -%}
    (values ('ifrs9'), ('cecl')) as standards (standard)
{%- endmacro %}


{# The loss that a standard provides for in a stage, to the cent. `losses` is the prefix of the three columns. #}
{% macro allowance_of(standard, stage, losses) -%}
    round(case
        when {{ standard }} = 'cecl' then {{ losses }}cecl_loss
        when {{ stage }} = 1 then {{ losses }}expected_loss_12m
        else {{ losses }}expected_loss_lifetime
    end, 2)
{%- endmacro %}


{# An amount as a whole number of cents, in which sums and differences are exact. A missing one is zero. #}
{% macro in_cents(amount) -%}
    coalesce(cast(round(100 * ({{ amount }})) as bigint), 0)
{%- endmacro %}


{# The columns that every summary of provisions.loans has. #}
{% macro allowance_totals(loans) -%}
    count(*) as n_loans,
    {%- for amount in ['exposure', 'model_allowance', 'overlay', 'allowance'] %}
    sum({{ in_cents(loans ~ '.' ~ amount) }}) / 100 as {{ amount }},
    {%- endfor %}
    sum({{ in_cents(loans ~ '.allowance') }})
    / nullif(sum({{ in_cents(loans ~ '.exposure') }}) filter ({{ loans }}.allowance is not null), 0) as coverage_ratio,
    count(*) - count({{ loans }}.allowance) as n_unvalued,
    sum(if({{ loans }}.allowance is null, {{ in_cents(loans ~ '.exposure') }}, 0)) / 100 as unvalued_exposure
{%- endmacro %}


{# Whether a loan's PD has risen enough for stage 2, and whether the low-risk exemption then spares it. #}
{% macro has_pd_risen(lifetime_pd, origination_pd) -%}
    ({{ lifetime_pd }} > {{ var('ifrs9_pd_multiple') }} * {{ origination_pd }})
{%- endmacro %}

{% macro is_low_risk(pd_12m) -%}
    ({{ pd_12m }} <= {{ -1 if var('ifrs9_low_risk_pd') is none else var('ifrs9_low_risk_pd') }})
{%- endmacro %}


{# The movements between opening and closing, in the order in which they are worked out. #}
{% macro movement_order() %}
    {{ return([
        'opening', 'transfers', 'remeasurement', 'new_loans', 'repaid', 'written_off', 'other_exits', 'risk',
        'scenarios', 'model', 'overlays', 'closing',
    ]) }}
{% endmacro %}


{# One table of the archives in history/, for the months whose stored movements still apply. #}
{% macro archived_rows(output) -%}
    select archived.*
    from ({{ fit_output(ref('input_archives'), output) }}) as archived
    semi join {{ ref('provision_periods') }} as periods
        on archived.reporting_month = periods.reporting_month and periods.is_archived and not periods.is_computed
{%- endmacro %}
