"""Checks on the mart's seeds, which users may replace."""

from collections.abc import Mapping

import pandas as pd

from lienhouse.errors import InputError
from lienhouse.studies.migration.specifications import UNCONDITIONAL, VINTAGE_TERMS

BUYER_TYPES = ("first_time", "buy_to_let", "other")
RATE_TYPES = ("fixed", "tracker", "variable")
SEGMENTS = ("lender_id", "region", "country")


class _Seed:
    def __init__(self, name: str, rows: pd.DataFrame, key: list[str]) -> None:
        self.name, self.rows = name, rows
        self.require(not rows.empty, "it needs at least one row")
        self.require_rows(~rows.duplicated(key), f"no two rows may have the same {' and '.join(key)}")

    def require(self, holds: bool, rule: str) -> None:
        if not holds:
            raise InputError(f"{self.name}.csv cannot be used: {rule}.")

    def require_rows(self, holds: pd.Series, rule: str) -> None:
        for row in self.rows[~holds.fillna(False).astype(bool)].itertuples(index=False):
            shown = ",".join("" if pd.isna(cell) else str(cell) for cell in row)
            self.require(False, f"{rule}, unlike the row {shown}")

    def require_choice(self, column: str, choices: tuple[object, ...], may_be_blank: bool = False) -> None:
        values = self.rows[column]
        listed = ", ".join(map(str, choices)) + (" or blank" if may_be_blank else "")
        self.require_rows(values.isin(choices) | (values.isna() & may_be_blank), f"{column} must be one of {listed}")


def check_assumptions(seeds: Mapping[str, pd.DataFrame], horizon_years: int) -> None:
    """Raise InputError, naming the seed and row, for anything that would make a loss wrong or missing."""
    _check_specifications(seeds["specifications"])
    _check_scoring_order(seeds["scoring_order"], seeds["specifications"])
    _check_costs(seeds["costs"])
    _check_scenarios(seeds["price_scenarios"], horizon_years)


def _check_specifications(rows: pd.DataFrame) -> None:
    seed = _Seed("migration_specifications", rows, ["specification"])
    seed.require_rows(rows["specification"].notna(), "specification must be given")
    seed.require_choice("segment_by", SEGMENTS, may_be_blank=True)
    seed.require_choice("vintage_degree", tuple(range(len(VINTAGE_TERMS))))
    flags = rows["flags"].astype("str").fillna("")
    known = {*BUYER_TYPES, *RATE_TYPES}
    seed.require_rows(
        flags.map(lambda text: {part for flag in text.split(" ") if flag for part in flag.split(":")} <= known),
        f"flags must be among {', '.join(sorted(known))}, separated by spaces",
    )
    is_plain = (rows["segment_by"] == "lender_id") & (rows["vintage_degree"] == 0) & (flags.str.strip() == "")
    seed.require(
        is_plain[rows["specification"] == UNCONDITIONAL].any(),
        f"it must keep the row {UNCONDITIONAL},lender_id,0, on which the others fall back",
    )


def _check_scoring_order(rows: pd.DataFrame, specifications: pd.DataFrame) -> None:
    seed = _Seed("migration_scoring_order", rows, ["priority"])
    seed.require_rows(rows["priority"].notna() & rows["is_pooled"].notna(), "priority and is_pooled must be given")
    seed.require_choice("specification", tuple(specifications["specification"]))


def _check_costs(rows: pd.DataFrame) -> None:
    seed = _Seed("migration_costs", rows, ["buyer_type", "region"])
    seed.require_choice("buyer_type", BUYER_TYPES, may_be_blank=True)
    seed.require_rows(rows["cost_share"].between(0, 1), "cost_share must be a fraction from 0 to 1")


def _check_scenarios(rows: pd.DataFrame, horizon_years: int) -> None:
    seed = _Seed("migration_price_scenarios", rows, ["scenario", "horizon_year"])
    seed.require_rows(rows["scenario"].notna(), "scenario must be given")
    seed.require_rows(rows["horizon_year"] >= 1, "horizon_year must count from 1")
    seed.require_rows(rows["price_change_pct"] > -100, "price_change_pct must be above -100")
    for scenario, years in rows.groupby("scenario")["horizon_year"]:
        seed.require(
            set(range(1, horizon_years + 1)) <= set(years),
            f"the scenario {scenario} needs every year from 1 to {horizon_years} (migration_horizon_years)",
        )
