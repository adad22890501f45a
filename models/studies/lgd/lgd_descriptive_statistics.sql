-- One row per study, segment and variable. A category counts as a flag named COLUMN=VALUE.
{{ config(alias='descriptive_statistics') }}
{% set collateral_numbers = [
    'lgd', 'original_ltv', 'borrower_age', 'n_lenders', 'n_products', 'housing_debt_share', 'original_amount',
    'term_months', 'has_other_guarantee', 'gdp_per_capita', 'gdp_per_capita_growth',
    'hpa_q1', 'hpa_q4', 'hpa_q8', 'hpa_q12', 'hpa_q16', 'hpa_q20', 'hpa_q24',
] %}
{% set realised_numbers = [
    'lgd', 'loss_over_exposure', 'current_ltv', 'ltv_pct', 'amount_10k', 'interest_rate_pct', 'term_months',
    'is_adjustable', 'is_interest_only', 'is_balloon', 'is_low_documentation', 'has_second_lien',
    'foreclosure_months', 'volatility_10y',
] + lgd_growth_columns() %}
{% set samples = [
    ('collateral_lgd', 'variant', ref('lgd_collateral_sample'), collateral_numbers, ['ltv_band', 'term_band']),
    (
        'housing_cycle_lgd', 'segment', ref('lgd_realised_sample'), realised_numbers,
        ['buyer_type', 'purpose', 'property_type', 'first_reset_years'],
    ),
] %}
{{ describe_samples(samples) }}
