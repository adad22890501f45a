"""Puts the built scenarios and the given ones together, with the same series and places in each."""

from collections.abc import Iterator, Sequence
from dataclasses import fields
from datetime import date

import numpy as np
import pandas as pd
import pyarrow as pa

from lienhouse.errors import InputError
from lienhouse.scenarios import built
from lienhouse.scenarios.economy import Economy, month_name, month_number
from lienhouse.scenarios.given import Given, line_up
from lienhouse.scenarios.series import (
    ASSUMED_STARTS,
    IMPAIRMENT_MULTIPLE,
    INDICES,
    USUAL_SERIES,
    from_start,
    to_scale,
)

PATHS = pa.schema(
    dict.fromkeys(["scenario", "series", "geo"], pa.string())
    | {"first_month": pa.date32(), "path": pa.list_(pa.float64()), "n_months_given": pa.int32()}
    | dict.fromkeys(["source", "start_source", "origin", "note", "warning"], pa.string())
)
BUILT = "built"
_CORRECTION_MONTHS, _LEAST_OVERVALUATION = 36, 0.01
_STALE_MONTHS = 12
_OLD_WEIGHTS = "ifrs9_scenarios"

Key = tuple[str, str]


def draw_paths(
    places: pd.DataFrame,
    macro: pd.DataFrame,
    severities: pd.DataFrame,
    points: pd.DataFrame,
    overvaluation: pd.DataFrame,
    study_paths: pd.DataFrame,
    wanted_studies: Sequence[str] = (),
) -> pa.Table:
    """One row per scenario, series and place, with its values from the reporting month on as a list."""
    if places.empty:
        return PATHS.empty_table()
    economy = Economy(places, macro)
    points = points.assign(number=month_number(points["month"]))
    is_history = points["is_history"].astype(bool)
    given = [line_up(rows, points[is_history], economy) for _, rows in points[~is_history].groupby("scenario")]
    given += _from_studies(study_paths, wanted_studies, taken=[each.name for each in given])
    for scenario in given:
        _derive_missing(scenario, economy)
    starts = _starts(economy, given)
    series = sorted({name for name, _ in starts})
    long_run = {
        (name, country): built.baseline_changes(name, economy.history(name, country))
        for name in series
        for country in economy.countries
    }
    own = _built(economy, long_run, severities, overvaluation)
    scenarios = {each.name: each for each in [*own, *given]}
    drawn = {
        key: _changes(scenarios["baseline"], key, economy, long_run[key[0], economy.country_of[key[1]]])
        for key in starts
    }
    baseline = {key: changes for key, (changes, _, _) in drawn.items()}
    rows = []
    for scenario in scenarios.values():
        _note_what_is_left_out(scenario, economy)
        for key, (start, start_source) in starts.items():
            default = long_run[key[0], economy.country_of[key[1]]] if scenario.name == "baseline" else baseline[key]
            changes, source, n_given = _changes(scenario, key, economy, default)
            month = date(economy.month // 12, economy.month % 12 + 1, 1)
            texts = (" ".join(dict.fromkeys(each)) or None for each in (scenario.notes, scenario.warnings))
            path = from_start(key[0], start, changes)
            rows.append((scenario.name, *key, month, path, n_given, source, start_source, scenario.origin, *texts))
    return pa.Table.from_pylist([dict(zip(PATHS.names, row, strict=True)) for row in rows], PATHS)


def _changes(scenario: Given, key: Key, economy: Economy, default: np.ndarray) -> tuple[np.ndarray, str, int]:
    """A place follows its nearest parent that has a path, and else the default. With its source, and its length."""
    series, geo = key
    for parent in economy.parents(geo):
        if (changes := scenario.changes.get((series, parent))) is not None:
            source = scenario.sources.get((series, parent), BUILT)
            return built.reverting(series, changes, default), source, len(changes) - 1
    return default, BUILT if scenario.name == "baseline" else "baseline", len(default) - 1


def _starts(economy: Economy, given: list[Given]) -> dict[Key, tuple[float, str]]:
    """Every series and place that gets a path, with its value at the reporting month and where that came from."""
    named = {key for scenario in given for key in scenario.changes}
    starts = {}
    for series in sorted({*USUAL_SERIES, *(name for name, _ in named)}):
        for geo in sorted(economy.lineages):
            is_country = geo in economy.countries
            keys = [(series, parent) for parent in (economy.parents(geo) if is_country else [geo])]
            in_files = [scenario.starts[key] for key in keys for scenario in given if key in scenario.starts]
            is_named = any(key in named for key in keys)
            if not (is_named or economy.last_known(series, geo) or (is_country and series in ASSUMED_STARTS)):
                continue
            if (value := economy.nearest_value(series, geo)) is not None:
                starts[series, geo] = (value, "macro")
            elif in_files:
                starts[series, geo] = (in_files[0], "scenario")
            else:
                usual = 100.0 if series in INDICES else 1.0 if series == IMPAIRMENT_MULTIPLE else 4.0
                starts[series, geo] = (ASSUMED_STARTS.get(series, usual), "assumed")
    return starts


def _built(
    economy: Economy, long_run: dict[Key, np.ndarray], severities: pd.DataFrame, overvaluation: pd.DataFrame
) -> Iterator[Given]:
    yield Given("baseline", BUILT, warnings=list(_gaps_in_history(economy)))
    for row in severities.sort_values("share_of_worst").to_dict("records"):
        severity = built.Severity(**{field.name: row[field.name] for field in fields(built.Severity)})
        _check_severity(severity)
        scenario = Given(severity.scenario, BUILT)
        for (series, country), baseline in long_run.items():
            changes = built.shocked_changes(series, economy.history(series, country), baseline, severity)
            if changes is not baseline:
                scenario.changes[series, country] = changes
        yield scenario
    correction = Given("overvaluation_correction", BUILT)
    known = overvaluation.assign(number=month_number(overvaluation["quarter"])).dropna(subset="overvaluation")
    known = known[known["number"].between(economy.month - 2 * _STALE_MONTHS, economy.month)]
    for geo, gap in known.sort_values("number").groupby("geo")["overvaluation"].last().items():
        if geo in economy.countries and gap >= _LEAST_OVERVALUATION:
            key = ("hpi_nominal", str(geo))
            correction.changes[key] = built.correction_changes(long_run[key], gap, _CORRECTION_MONTHS)
            correction.notes.append(f"House prices in {geo} lose an overvaluation of {gap:.1%}.")
    if correction.changes:
        yield correction


def _check_severity(severity: built.Severity) -> None:
    is_possible = (
        not any(pd.isna(value) for value in vars(severity).values())
        and severity.scenario != "baseline"
        and 1 <= severity.months <= 120
        and abs(severity.share_of_worst) <= 5
        and 0 <= severity.least_price_move_pct < 100
        and 0 <= severity.least_unemployment_move_pct <= 50
        and abs(severity.rate_rise_pct) <= 20
    )
    if not is_possible:
        raise InputError(
            f"assumptions/scenario_severities.csv, scenario {severity.scenario!r}: every column needs a value, months "
            "must be 1 to 120, the least moves are sizes in percent with no sign, and the baseline takes no row."
        )


def _gaps_in_history(economy: Economy) -> Iterator[str]:
    for country in economy.countries:
        for series in ("hpi_nominal", "unemployment_pct"):
            known = economy.last_known(series, country)
            if len(economy.history(series, country)) <= built.SHORTEST_HISTORY_MONTHS:
                yield (
                    f"macro/ has under ten years of {series} for {country}, so its built paths rest on the stated "
                    "assumptions and minimum severities."
                )
            if known and economy.month - known[0] > _STALE_MONTHS:
                yield f"{series} for {country} ends in {month_name(known[0])}, and every path starts from that value."


def _from_studies(study_paths: pd.DataFrame, wanted: Sequence[str], taken: Sequence[str]) -> Iterator[Given]:
    """The older seeds' scenarios: every one of ifrs9_scenarios, and those that the setting names."""
    ahead = study_paths[study_paths["source"] != "lgd_price_scenarios"]
    for name in set(wanted) - set(ahead["scenario"]):
        raise InputError(
            f"The setting scenarios_from_studies names {name!r}, "
            f"which is none of {', '.join(sorted(set(ahead['scenario'])))}."
        )
    chosen = ahead[ahead["scenario"].isin(wanted) | (ahead["source"] == _OLD_WEIGHTS)].sort_values("month")
    for name, rows in chosen.groupby("scenario"):
        seed = rows["source"].iloc[0]
        if name in taken:
            raise InputError(f"The scenario {name!r} is both in scenarios/ and in the seed {seed}. Rename one.")
        scenario = Given(str(name), seed)
        for (series, geo), path in rows.groupby(["series", "geo"]):
            values = to_scale(str(series), path["value"].to_numpy())
            scenario.changes[str(series), str(geo)] = values - values[0]
            scenario.sources[str(series), str(geo)] = f"assumptions/{seed}.csv"
        yield scenario


def _derive_missing(scenario: Given, economy: Economy) -> None:
    """A shock must reach the series that loans respond to, whichever of two alike series it was written in."""
    for (series, geo), changes in list(scenario.changes.items()):
        if series == "hpi_real" and ("hpi_nominal", geo) not in scenario.changes:
            country = economy.country_of.get(geo, economy.countries[0])
            usual = built.baseline_changes("cpi", economy.history("cpi", country), len(changes) - 1)
            inflation = scenario.changes.get(("cpi", geo), scenario.changes.get(("cpi", country), usual))
            derived, changes = "hpi_nominal", changes + built.reverting("cpi", inflation, usual)
            scenario.notes.append("Its hpi_nominal is its hpi_real with inflation added.")
        elif (
            series == "yield_10y_pct"
            and scenario.origin != "user"
            and ("mortgage_rate_pct", geo) not in scenario.changes
        ):
            countries = [country for country in economy.countries if geo in economy.parents(country)]
            if not any(economy.last_known("mortgage_rate_pct", country) for country in countries):
                continue
            derived = "mortgage_rate_pct"
            scenario.notes.append("Its mortgage_rate_pct moves with its yield_10y_pct.")
        else:
            continue
        scenario.changes[derived, geo], scenario.sources[derived, geo] = changes, scenario.sources[series, geo]


def _note_what_is_left_out(scenario: Given, economy: Economy) -> None:
    if scenario.origin == BUILT:
        return
    for country in economy.countries:
        usual = [name for name in USUAL_SERIES if name in ASSUMED_STARTS or economy.last_known(name, country)]
        covered = {series for series, geo in scenario.changes if geo in economy.parents(country)}
        if not covered and not any(economy.country_of.get(geo) == country for _, geo in scenario.changes):
            scenario.warnings.append(f"It has no path for {country}, whose loans follow the baseline.")
        elif missing := [name for name in usual if name not in covered]:
            follows = "the built baseline" if scenario.name == "baseline" else "the baseline"
            scenario.notes.append(
                f"For {country} as a whole it leaves out {', '.join(missing)}, which follow {follows}."
            )
