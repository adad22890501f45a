"""The rules that banks/ and the seeds of capital, the stress test and lending caps must meet."""

from collections.abc import Callable, Iterator, Sequence

import pandas as pd

from lienhouse.errors import InputError

BUYER_TYPES = ("first_time", "buy_to_let", "other")
EXPOSURE_CLASSES = ("residential", "income_producing", "no_property_value", "defaulted")
#: Each limit's plausible range. One outside it is in another unit: a fraction for a percentage, or years for months.
LIMITS = {
    "max_ltv_pct": (5, 1000),
    "max_debt_service_pct": (5, 500),
    "max_loan_to_income": (0.5, 50),
    "max_term_months": (60, 1200),
}
STANDARDS = ("ltv_pct", "debt_service_pct", "loan_to_income", "term_months")
TARGETS = ("cet1_ratio", "npl_ratio", "loss_rate")

#: For each row of `banks`, what is wrong with its capital figures, or null.
BANK_PROBLEMS = """
    select format('{}, line {}: ', source_file, source_line) || case
        when cet1 / risk_weighted_assets not between 0.005 and 1 then format(
            'the cet1 of {} is {:,.2f}, against risk_weighted_assets of {:,.2f}. It must be from 0.5% to 100% of '
            'them: give the amount, in the same unit, and not the ratio', bank_id, cet1, risk_weighted_assets)
        when abs(pre_provision_profit) > risk_weighted_assets / 4 then format(
            'the pre_provision_profit of {} is {:,.2f}, against risk_weighted_assets of {:,.2f}. It must be within '
            '25% of them: give a yearly amount in the same unit', bank_id, pre_provision_profit, risk_weighted_assets)
    end as problem
    from banks"""

Problems = Iterator[str]


def checked(seed: str, rows: pd.DataFrame) -> pd.DataFrame:
    """The rows, unless they break a rule of their seed."""
    if seed in _RULES and (problems := list(_RULES[seed](rows))):
        raise InputError("\n".join(f"assumptions/{seed}.csv: {problem}" for problem in problems))
    return rows


def _caps(rows: pd.DataFrame) -> Problems:
    yield from _filled(rows, "cap")
    yield from _among(rows, "buyer_type", BUYER_TYPES)
    yield from _unique(rows, "cap", "buyer_type")
    for column, (low, high) in LIMITS.items():
        yield from _between(rows, column, low, high)
    yield from _percentages(rows, "exceptions_pct", 100)
    for cap, own in rows.groupby("cap"):
        if own[list(LIMITS)].isna().all(axis=None):
            yield f"the cap {cap} has no limit. Give one of {', '.join(LIMITS)}."


def _buckets(rows: pd.DataFrame) -> Problems:
    yield from _filled(rows, "measure", "up_to")
    yield from _among(rows, "measure", STANDARDS)
    yield from _unique(rows, "measure", "up_to")
    for measure in STANDARDS:
        yield from _between(rows[rows["measure"] == measure], "up_to", *LIMITS[f"max_{measure}"])


def _targets(rows: pd.DataFrame) -> Problems:
    yield from _filled(rows, "measure", "target_pct")
    yield from _among(rows, "measure", TARGETS)
    yield from _unique(rows, "measure", "target_pct")
    yield from _between(rows, "target_pct", 0, 100)
    yield from _percentages(rows[rows["measure"] == "cet1_ratio"], "target_pct", 100)


def _weights(rows: pd.DataFrame) -> Problems:
    yield from _filled(rows, "exposure_class", "risk_weight_pct")
    yield from _among(rows, "exposure_class", EXPOSURE_CLASSES)
    yield from _unique(rows, "exposure_class", "up_to_ltv_pct")
    yield from _between(rows, "up_to_ltv_pct", *LIMITS["max_ltv_pct"])
    yield from _between(rows, "risk_weight_pct", 2, 1250)
    for name in EXPOSURE_CLASSES:
        bounds = rows.loc[rows["exposure_class"] == name, "up_to_ltv_pct"]
        if bounds.notna().all():
            yield f"{name} needs a row with a blank up_to_ltv_pct, for what the other rows leave."
        elif name in EXPOSURE_CLASSES[2:] and bounds.notna().any():
            yield f"{name} has one weight, so leave its up_to_ltv_pct blank."


def _floors(rows: pd.DataFrame) -> Problems:
    yield from _filled(rows, "from_year", "floor_pct")
    yield from _unique(rows, "from_year")
    yield from _between(rows, "from_year", 1901, 2100)
    yield from _percentages(rows, "floor_pct", 100)
    if rows.empty:
        yield "it has no rows. For no floor, give one year with a floor_pct of 0."


def _backstop(rows: pd.DataFrame) -> Problems:
    yield from _filled(rows, "from_year", "secured_pct", "unsecured_pct")
    yield from _unique(rows, "from_year")
    yield from _between(rows, "from_year", 1, 50)
    for column in ("secured_pct", "unsecured_pct"):
        yield from _percentages(rows, column, 100)


def _filled(rows: pd.DataFrame, *columns: str) -> Problems:
    for column in columns:
        yield from _first(rows, rows[column].isna(), f"{column} is blank. Fill it in.")


def _among(rows: pd.DataFrame, column: str, choices: Sequence[str]) -> Problems:
    is_unknown = rows[column].notna() & ~rows[column].isin(choices)
    yield from _first(rows, is_unknown, f"{column} must be one of {', '.join(choices)}.")


def _unique(rows: pd.DataFrame, *key: str) -> Problems:
    yield from _first(rows, rows.duplicated(list(key)), f"an earlier row has the same {' and '.join(key)}.")


def _between(rows: pd.DataFrame, column: str, low: float, high: float) -> Problems:
    values = rows[column].astype(float)
    hint = "Write 80% as 80." if column.endswith("_pct") else "Check its unit."
    yield from _first(rows, (values < low) | (values > high), f"{column} must be from {low:g} to {high:g}. {hint}")


def _percentages(rows: pd.DataFrame, column: str, high: float) -> Problems:
    yield from _between(rows, column, 0, high)
    values = rows[column].astype(float)
    yield from _first(rows, (values > 0) & (values < 1), f"{column} looks like a fraction. Write 15% as 15.")


def _first(rows: pd.DataFrame, is_bad: pd.Series, problem: str) -> Problems:
    if is_bad.any():
        cells = rows[is_bad].iloc[0].dropna().items()
        row = ", ".join(f"{name} {value:g}" if isinstance(value, float) else f"{name} {value}" for name, value in cells)
        yield f"in the row with {row}: {problem}"


_RULES: dict[str, Callable[[pd.DataFrame], Problems]] = {
    "lending_caps": _caps,
    "lending_buckets": _buckets,
    "stress_targets": _targets,
    "standardised_weights": _weights,
    "output_floors": _floors,
    "npl_backstop": _backstop,
}
