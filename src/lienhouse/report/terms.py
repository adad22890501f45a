"""The studies' terms and specifications in words. A name that a user has added is shown with spaces."""

import re

STUDIES = {
    "collateral_lgd": "Confiscation LGD",
    "housing_cycle_lgd": "Realised LGD",
    "selection_lgd": "Expected LGD",
    "selection": "Expected LGD",
    "migration": "Arrears study",
    "households": "Household study",
    "valuation": "House price valuation",
    "validation": "Back-tests and curves",
}
MOVEMENTS = {
    "transfers": "Transfers between stages",
    "remeasurement": "Changes of stage",
    "new_loans": "New loans",
    "repaid": "Repayments",
    "written_off": "Write-offs",
    "other_exits": "Sales and other exits",
    "risk": "Changes in the loans' risk",
    "scenarios": "New scenarios",
    "model": "Changes to the model",
    "overlays": "Overlays",
}
_NAMES = {
    "intercept": "Constant",
    "hpa_0": "House price growth in the year to origination",
    "volatility_10y": "Volatility of house price growth over ten years",
    "ltv_pct": "LTV at origination, per point",
    "current_ltv": "Indexed LTV at default",
    "borrower_age": "Borrower's age, per year",
    "n_lenders": "Number of the borrower's lenders",
    "n_products": "Number of the borrower's credit products",
    "housing_debt_share": "Mortgages as a share of the borrower's debt",
    "original_amount": "Original amount",
    "other_guarantee": "Has a further guarantee",
    "gdp_per_capita": "Regional GDP per head",
    "gdp_per_capita_growth": "Growth of regional GDP per head",
    "amount_10k": "Original amount, per 10,000",
    "amount_10k_over_25": "Original amount above 250,000, per 10,000",
    "interest_rate_pct": "Note rate, per point",
    "rate_under_6_pct": "Note rate under 6%",
    "cash_out": "Cash-out refinance",
    "manufactured": "Manufactured home",
    "multi_unit": "Two to four units",
    "fixed_40_year": "40-year fixed rate",
    "interest_only_adjustable": "Interest-only, adjustable rate",
    "balloon": "Balloon payment",
    "adjustable_2_year": "Rate resets after two years",
    "adjustable_3_year": "Rate resets after three years",
    "foreclosure_months": "Length of foreclosure, per month",
    "cycle": "House prices only",
    "controls": "With loan and borrower controls",
    "ltv_level": "With LTV",
    "ltv_bands": "With LTV bands",
    "lender_effects": "With lender effects",
    "full": "With lender and region effects",
    "with_cycle": "With house prices",
    "without_cycle": "Without house prices",
    "with_cycle_clustered": "With house prices, clustered by region",
    "with_cycle_on_exposure": "Loss over exposure",
}
_PATTERNS = (
    (r"hpa_q1", "House price growth 1 quarter before origination"),
    (r"hpa_q(\d+)", r"House price growth \1 quarters before origination"),
    (r"hpa_lag1", "Yearly house price growth 1 year before origination"),
    (r"hpa_lag(\d+)", r"Yearly house price growth \1 years before origination"),
    (r"ltv_(\d+)_to_(\d+)", r"LTV of \1% to \2%"),
    (r"ltv_(up_to|over|exactly|at)_(\d+)", r"LTV \1 \2%"),
    (r"ltv_(\d+)", r"LTV of exactly \1%"),
    (r"term_(.+_years)", r"Term of \1"),
)


def in_words(name: str) -> str:
    matches = (match.expand(words) for pattern, words in _PATTERNS if (match := re.fullmatch(pattern, name)))
    words = (_NAMES.get(name) or next(matches, name)).replace("_", " ")
    return words[:1].upper() + words[1:]
