"""The columns and series that a model rests on, and which of them a book has."""

from duckdb import DuckDBPyRelation

from lienhouse.projection.model import Model
from lienhouse.sql import identifier

#: What the projection works a driver out from, by the names that a user gives.
_INPUTS = {
    "current_ltv_pct": ("property_value", "hpi_nominal"),
    "price_growth_pct": ("hpi_nominal",),
    "growth_before_origination_pct": ("hpi_nominal",),
    "rate_incentive_pct": ("interest_rate_pct", "mortgage_rate_pct"),
    "spread_at_origination_pct": ("interest_rate_pct", "mortgage_rate_pct"),
    "current_debt_service_pct": ("debt_service_to_income_pct",),
    "is_just_reset": ("fixed_period_months",),
    "place": (),
}
#: A column of core.loans, or a series, that does for another.
_STANDS_FOR = {
    "interest_rate": "interest_rate_pct",
    "annual_income": "debt_service_to_income_pct",
    "yield_10y_pct": "mortgage_rate_pct",
}


def needs_met(
    model: Model, loans: DuckDBPyRelation, macro: DuckDBPyRelation, attributes: DuckDBPyRelation | None = None
) -> list[str]:
    """What the model uses that some live loan, or some series, has."""
    [counts] = (
        loans.filter("is_live").aggregate(", ".join(f"count({identifier(name)})" for name in loans.columns)).fetchall()
    )
    filled = {name for name, count in zip(loans.columns, counts, strict=True) if count}
    filled |= {name for (name,) in macro.select("series").distinct().fetchall()}
    if attributes is not None:
        live = loans.filter("is_live").select("lender_id, loan_id")
        of_live = attributes.join(live, "lender_id, loan_id", how="semi")
        filled |= {name for (name,) in of_live.select("attribute").distinct().fetchall()}
    filled |= {_STANDS_FOR[name] for name in filled if name in _STANDS_FOR}
    return sorted({name for column in model.columns for name in _INPUTS.get(column, (column,))} & filled)
