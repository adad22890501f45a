{# The figures of a run-off, by what scales them in a static book: its performing loans, or those in default. #}
{% macro run_off_figures() %}
    {{ return({
        'performing': [
            'stage_1', 'stage_2', 'allowance_1', 'allowance_2', 'standardised_performing', 'irb_performing',
            'irb_expected_loss',
        ],
        'performing_flows': ['new_defaults', 'repaid'],
        'defaulted': [
            'stage_3', 'allowance_3', 'standardised_default', 'irb_default', 'cured', 'repaid_in_default',
            'liquidated', 'write_offs',
        ],
        'unscaled': ['overlay', 'backstop_shortfall', 'scenario_allowance', 'scenario_allowance_3'],
        'moves': [
            'rated_stage_1', 'rated_stage_2', 'stage_1_defaults', 'stage_2_defaults', 'to_stage_1', 'to_stage_2',
            'loss_on_defaults',
        ],
    }) }}
{% endmacro %}


{# The columns that stress.paths and stress.eba_paths share, from stress_capital. #}
{% macro path_columns() -%}
    opening_exposure,
    exposure,
    stage_1 as stage_1_exposure,
    stage_2 as stage_2_exposure,
    stage_3 as stage_3_exposure,
    new_defaults,
    npl_ratio,
    opening_allowance,
    impairment,
    allowance_1 as stage_1_allowance,
    allowance_2 as stage_2_allowance,
    allowance_3 as stage_3_allowance,
    overlay,
    allowance,
    cumulative_impairment,
    loss_rate,
    risk_weighted_assets,
    deductions,
    bank_risk_weighted_assets,
    cet1,
    cet1_ratio,
    capital_note
{%- endmacro %}


{# What a lending cap can limit, with the input that each needs. #}
{% macro lending_measures() %}
    {{ return({
        'ltv_pct': 'property_value or original_ltv_pct',
        'debt_service_pct': 'debt_service_to_income_pct, or annual_income with an instalment',
        'loan_to_income': 'annual_income',
        'term_months': 'term_months',
    }) }}
{% endmacro %}


{# One row per cap and buyer type, with the seed's row that covers it, if any does. #}
{% macro cap_rules() -%}
    select
        caps.cap,
        buyers.segment,
        rules.* exclude (cap)
    from (select distinct cap from {{ ref('lending_caps') }}) as caps
    cross join (values ('first_time'), ('buy_to_let'), ('other'), ('unknown')) as buyers (segment)
    left join {{ ref('lending_caps') }} as rules
        on caps.cap = rules.cap and coalesce(rules.buyer_type, buyers.segment) = buyers.segment
    qualify row_number() over (partition by caps.cap, buyers.segment order by rules.buyer_type nulls last) = 1
{%- endmacro %}


{# The columns that stress.lending_caps and stress.lending_caps_by_year share, from cap_effects. #}
{% macro cap_columns() -%}
    n_loans,
    volume,
    expected_defaults,
    expected_loss,
    share_of_loans_affected,
    volume_lost,
    share_of_volume_lost,
    defaults_avoided,
    share_of_defaults_avoided,
    loss_avoided,
    share_of_loss_avoided,
    defaults_avoided_error,
    loss_avoided_error,
    share_unjudged,
    note,
    null_reason
{%- endmacro %}
