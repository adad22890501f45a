"""The input layout: what each folder of the user's own files holds."""

from functools import partial

from lienhouse.intake.columns import Column, Kind, Layout

KNOWN_SERIES = (
    "hpi_nominal",
    "hpi_real",
    "cpi",
    "yield_10y_pct",
    "gdp",
    "gdp_per_capita",
    "unemployment_pct",
    "disposable_income_real",
    "housing_stock",
    "mortgage_rate_pct",
    "price_to_income",
    "price_to_rent",
    "foreclosure_months",
    "macroprudential_action",
)
# Unknown, and held after a foreclosure: neither says how late the loan is.
_NO_STATUS = ("XX", "X", "RA", "R")

identifier = partial(Column, kind=Kind.IDENTIFIER)
code = partial(Column, kind=Kind.CODE)
flag = partial(Column, kind=Kind.FLAG)
# Outside these years a date is a placeholder, such as 1900-01-01 or 9999-12-31.
day = partial(Column, kind=Kind.DATE, low=1901, high=2100)
count = partial(Column, kind=Kind.INTEGER, low=0)
amount = partial(Column, low=0)
age = partial(count, low=15, high=120)
rate = partial(Column, low=-5, high=100, fraction_ceiling=0.25)
ltv = partial(Column, low=1.5, high=998, fraction_ceiling=1.5)

LENDER = identifier("lender_id", default="unknown")
LOAN_ID = identifier("loan_id", required=True)
MONTH = day("month", kind=Kind.MONTH, required=True)
ORIGINAL_AMOUNT = Column("original_amount", required=True, positive=True)
TERM = count("term_months", low=1, high=1200)
CREDIT_SCORE = Column("credit_score", positive=True, high=9998)
CURRENCY = Column("currency", Kind.CURRENCY)
CURRENT_RATE = rate("current_rate_pct", high=98, is_lenient=True)  # 99.99 is a placeholder
DEBT_SERVICE = Column("debt_service_to_income_pct", positive=True, high=500, fraction_ceiling=1, is_lenient=True)
PRIOR_LIENS = amount("prior_liens", is_lenient=True)

LOANS = Layout(
    "loans",
    (
        LENDER,
        LOAN_ID,
        day("origination_date", required=True),
        ORIGINAL_AMOUNT,
        Column("country", Kind.COUNTRY, required=True),
        Column("property_value", positive=True),
        ltv("original_ltv_pct"),
        Column("region", Kind.PLACE),
        identifier("borrower_id"),
        age("borrower_age"),
        code("product", default="mortgage"),
        identifier("property_id"),
        TERM,
        rate("interest_rate_pct"),
        amount("instalment"),
        code("rate_type", codes=("fixed", "tracker", "variable")),
        count("fixed_period_months", high=1200),
        code("buyer_type", codes=("first_time", "buy_to_let", "other")),
        code("purpose", codes=("purchase", "construction", "refinance", "cash_out", "other")),
        code("property_type", codes=("house", "condominium", "manufactured", "multi_unit", "other")),
        CREDIT_SCORE,
        flag("has_other_guarantee"),
        flag("has_second_lien"),
        flag("is_low_documentation"),
        flag("is_interest_only"),
        flag("is_balloon"),
        identifier("application_id"),
        flag("is_defaulted"),
        day("default_date"),
        day("resolution_date"),
        Column("realised_loss"),
        Column("annual_income", positive=True, is_lenient=True),
        DEBT_SERVICE,
        PRIOR_LIENS,
        amount("insured_share_pct", high=100, fraction_ceiling=1, is_lenient=True),
        amount("origination_pd_pct", high=100, is_lenient=True),
        CURRENCY,
    ),
    key=("lender_id", "loan_id"),
)

OUTCOMES = ("is_defaulted", "default_date", "resolution_date", "realised_loss")

SNAPSHOTS = Layout(
    "snapshots",
    (
        LENDER,
        LOAN_ID,
        MONTH,
        amount("balance"),
        count("days_past_due", high=36_000, unknown=_NO_STATUS),
        count("months_past_due", high=998, unknown=_NO_STATUS),
        amount("overdue_amount"),
        code("exit_reason", codes=("repaid", "sold", "liquidated"), missing=("none",)),
        flag("is_forborne"),
        flag("is_unlikely_to_pay"),
        flag("is_foreclosed", is_lenient=True),
        flag("is_on_watch_list", is_lenient=True),
        CURRENT_RATE,
        CURRENCY,
    ),
    key=("lender_id", "loan_id", "month"),
    repeated=Layout("snapshot_loans", LOANS.columns, LOANS.key, outcomes=OUTCOMES),
    exit_column="exit_reason",
)

BORROWERS = Layout(
    "borrowers",
    (
        LENDER,
        LOAN_ID,
        identifier("borrower_id", required=True),
        count("borrower_order", required=True),
        age("borrower_age"),
    ),
    key=("lender_id", "loan_id", "borrower_id"),
)

MACRO = Layout(
    "macro",
    (
        Column("series", Kind.SERIES, required=True, codes=KNOWN_SERIES),
        Column("geo", Kind.PLACE, required=True),
        Column("period", Kind.PERIOD, required=True, low=1600, high=2200),
        Column("value", required=True),
        Column("frequency", Kind.FREQUENCY),
        Column("base", Kind.TEXT),
    ),
    key=("series", "geo", "period"),
)

APPLICATIONS = Layout(
    "applications",
    (
        LENDER,
        identifier("application_id", required=True),
        day("application_date", required=True),
        flag("is_approved", required=True),
        Column("country", Kind.COUNTRY),
        Column("region", Kind.PLACE),
        age("age"),
        *map(code, ["gender", "marital_status", "education", "employment"]),
        amount("monthly_income"),
        amount("co_borrower_income"),
    ),
    key=("lender_id", "application_id"),
)

HOUSEHOLDS = Layout(
    "households",
    (
        identifier("household_id", required=True),
        count("implicate", default=1),
        Column("weight", required=True, positive=True),
        Column("gross_income", required=True),
        Column("disposable_income"),
        Column("country", Kind.COUNTRY),
        count("survey_year", low=1900, high=2100),
        count("adults", low=1, high=50),
        count("children", high=50),
        code("tenure", codes=("mortgage", "owner", "renter")),
        *map(amount, ["food", "utilities", "rent", "other_consumption"]),
        flag("in_mortgage_arrears"),
        flag("in_consumer_arrears"),
    ),
    key=("household_id", "implicate"),
)

HOUSEHOLD_LOANS = Layout(
    "household_loans",
    (
        identifier("household_id", required=True),
        Column("implicate", Kind.INTEGER),
        identifier("loan_id"),
        code("kind", required=True, codes=("mortgage", "consumer")),
        amount("balance", required=True),
        amount("annual_principal"),
        rate("interest_rate_pct"),
        amount("annual_payment"),
        flag("is_floating"),
        Column("original_amount", positive=True),
        rate("benchmark_at_origination_pct", fraction_ceiling=None),
        flag("is_main_residence"),
    ),
    key=("household_id", "implicate", "loan_id"),
    alternatives=(("annual_principal", "interest_rate_pct"), ("annual_payment",)),
)

BANKS = Layout(
    "banks",
    (
        identifier("bank_id", required=True),
        amount("mortgage_exposure", required=True),
        amount("consumer_exposure", required=True),
        Column("risk_weighted_assets", required=True, positive=True),
        Column("cet1"),
        amount("mortgage_pd_pct", high=100, fraction_ceiling=0.1),
        amount("consumer_pd_pct", high=100, fraction_ceiling=0.15),
        amount("mortgage_lgd_pct", high=100, fraction_ceiling=1),
        amount("consumer_lgd_pct", high=100, fraction_ceiling=1),
        code("capital_approach", codes=("standardised", "standardized", "irb")),
        Column("pre_provision_profit"),
    ),
    key=("bank_id",),
)

INPUT_LAYOUTS = {
    layout.table: layout
    for layout in (LOANS, SNAPSHOTS, BORROWERS, MACRO, APPLICATIONS, HOUSEHOLDS, HOUSEHOLD_LOANS, BANKS)
}
