"""Lines a scenario from a file up with the book: finds its starting point, and turns its values into changes."""

import difflib
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from lienhouse.errors import InputError
from lienhouse.scenarios.economy import Economy, month_name
from lienhouse.scenarios.series import IMPAIRMENT_MULTIPLE, INDICES, INTEREST_RATES, USUAL_SERIES, to_scale

# How far an index's first value may lie from macro/'s last before they must be on different bases.
_JUMPS = {"short": (-0.20, 0.10), "yearly": (-0.35, 0.25)}
_STALE_MONTHS = 3
_FRACTION_CEILING = 0.15


@dataclass
class Given:
    """One scenario. Each path is a change from the reporting month, up to the last month that it gives."""

    name: str
    origin: str
    changes: dict[tuple[str, str], np.ndarray] = field(default_factory=dict)
    starts: dict[tuple[str, str], float] = field(default_factory=dict)
    sources: dict[tuple[str, str], str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def line_up(points: pd.DataFrame, history: pd.DataFrame, economy: Economy) -> Given:
    """`points` are one scenario's rows of input_scenarios, with each month also as a `number`."""
    publisher = next(iter(points["publisher"].dropna()), None)
    given = Given(points["scenario"].iloc[0], publisher or "user")
    if not publisher:
        _refuse_unknown_names(points, economy)
    wanted = {geo for place in economy.lineages for geo in economy.parents(place)}
    if not points["geo"].isin(wanted).any():
        raise InputError(
            f"{points['source_cell'].iloc[0]}: the scenario {given.name!r} is for {_listed(points['geo'])}, and the "
            f"book is in {', '.join(economy.countries)}. Remove the file, or give a scenario for the book's places."
        )
    points = points[points["geo"].isin(wanted)].sort_values("number")
    start = _starting_month(points, economy, given)
    history = history[history["publisher"].fillna("user") == given.origin]
    for (series, geo), path in points.groupby(["series", "geo"]):
        own_history = history[(history["series"] == series) & (history["geo"] == geo)]
        _add_path(given, (str(series), str(geo)), path, own_history, start, economy)
    return given


def _listed(names: pd.Series) -> str:
    return ", ".join(sorted(set(names)))


def _refuse_unknown_names(points: pd.DataFrame, economy: Economy) -> None:
    known = {
        "series": ("series", {*INDICES, *USUAL_SERIES, IMPAIRMENT_MULTIPLE, *economy.series_names}),
        "geo": ("place", economy.geos),
    }
    for column, (word, names) in known.items():
        for name, cell in points.loc[~points[column].isin(names), [column, "source_cell"]].to_numpy()[:1]:
            closest = difflib.get_close_matches(name, sorted(names), n=3, cutoff=0)
            raise InputError(
                f"{cell}: its {word} {name!r} is unknown to the book and to macro/. The closest are "
                f"{', '.join(closest)}. Correct it, or remove its rows."
            )


def _starting_month(points: pd.DataFrame, economy: Economy, given: Given) -> int:
    """The month in the file's own calendar that stands for the reporting month."""
    opening = int((points["number"] - points["months_covered"]).min())
    moved = f"is moved to start at the reporting month, {month_name(economy.month)}, as changes from its starting point"
    if opening > economy.month:
        given.notes.append(f"It starts after {month_name(opening)}, so it {moved}.")
        return opening
    if points["number"].max() <= economy.month:
        given.warnings.append(f"It ended in {month_name(points['number'].max())}, so it {moved}.")
        return opening
    if given.origin != "user" and economy.month - opening > _STALE_MONTHS:
        given.warnings.append(
            f"Its first {economy.month - opening} months lie before the reporting month, and only the rest applies. "
            "Its fall in prices may be over; use the latest year's files."
        )
    return economy.month


def _add_path(
    given: Given, key: tuple[str, str], path: pd.DataFrame, history: pd.DataFrame, start: int, economy: Economy
) -> None:
    series, geo = key
    first = path.iloc[0]
    opening = int(first["number"] - first["months_covered"])
    if opening > start:
        raise InputError(
            f"{first['source_cell']}: {series} for {geo} in the scenario {given.name!r} has a hole from "
            f"{month_name(start + 1)} to {month_name(opening)}, since other series start earlier. Add those periods."
        )
    months, values = path["number"].to_numpy(), path["value"].to_numpy(dtype=float)
    if months[-1] <= start:
        given.warnings.append(f"Its {series} for {geo} ended in {month_name(months[-1])}, and is not used.")
        return
    own_start: float | None
    if first["is_growth"]:
        values = 100 * np.cumprod((1 + values / 100) ** (path["months_covered"].to_numpy() / 12))
        own_start = 100.0
    else:
        own_start = _from_history(history, opening, first["source_file"])
    if months[0] <= start:
        own_start = float(values[months <= start][-1])
    months, values = months[months > start], values[months > start]
    origin = _reference(given, first, own_start, values, start, economy)
    knots = np.concatenate([[0], to_scale(series, values) - to_scale(series, origin)])
    given.changes[key] = np.interp(np.arange(start, months[-1] + 1), [start, *months], knots)
    given.starts[key], given.sources[key] = origin, first["source_file"]


def _from_history(history: pd.DataFrame, month: int, file: str) -> float | None:
    """History is revised each year, so the best file is the scenario's own, and then the one that ends soonest."""
    rows = history.assign(
        is_other=history["source_file"] != file, end=history.groupby("source_file")["number"].transform("max")
    )
    rows = rows[(rows["number"] == month) & ~rows["is_growth"].astype(bool)].sort_values(
        ["is_other", "end", "source_file"]
    )
    return float(rows["value"].iloc[0]) if len(rows) else None


def _reference(
    given: Given, first: pd.Series, own_start: float | None, values: np.ndarray, start: int, economy: Economy
) -> float:
    """The value from which a path's changes are measured."""
    series, geo, cell = first["series"], first["geo"], first["source_cell"]
    in_macro = 1.0 if series == IMPAIRMENT_MULTIPLE else economy.nearest_value(series, geo, start)
    if series not in INDICES:
        if series in INTEREST_RATES and (in_macro or 0) > 1 and 0 < np.abs(values).max() < _FRACTION_CEILING:
            raise InputError(
                f"{cell}: {series} stays under {_FRACTION_CEILING} from {in_macro:g} in macro/, which looks like "
                "fractions. Write 5 for 5%."
            )
        # A rate that is dated with the book reaches the very levels that the file gives.
        choices = (in_macro, own_start) if start == economy.month else (own_start, in_macro)
        if all(choice is None for choice in choices):
            given.warnings.append(f"Nothing gives a starting level of {series} for {geo}, so its first value is taken.")
        return next((choice for choice in choices if choice is not None), float(values[0]))
    if own_start is not None:
        return own_start
    advice = (
        "Add the publisher's file of historic data for the same year."
        if given.origin != "user"
        else f"Give its value for {month_name(start)} in a row whose scenario is history."
    )
    if in_macro is None:
        raise InputError(f"{cell}: {series} for {geo} has no starting point, here or in macro/. {advice}")
    low, high = _JUMPS["yearly" if first["months_covered"] == 12 else "short"]
    if not low <= values[0] / in_macro - 1 <= high:
        raise InputError(
            f"{cell}: {series} for {geo} jumps from {in_macro:g} in macro/ to {values[0]:g}, so the two are on "
            f"different bases. {advice}"
        )
    is_doubtful = given.origin != "user" or bool(abs(values[0] / in_macro - 1) > high / 2)
    (given.warnings if is_doubtful else given.notes).append(
        f"Its {series} for {geo} starts from {in_macro:g} in macro/, a first move of {values[0] / in_macro - 1:+.1%}."
        + f" That is right only if both have one base. {advice}" * is_doubtful
    )
    return in_macro
