"""Each geography's long-run relation between real house prices and the fundamentals that it has."""

from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from lienhouse.errors import InputError
from lienhouse.estimators.error_correction import (
    ADJUSTMENT,
    cointegration_rank,
    fit_long_run,
    johansen_test,
    lag_criteria,
    least_squares_relation,
)
from lienhouse.estimators.results import INTERCEPT, Fit
from lienhouse.estimators.sample import flag_dropped
from lienhouse.estimators.screening import is_constant, screen
from lienhouse.models import Settings

PRICE = "log_price"
SHIFTER = "macroprudential_index"
#: The sign that theory gives each fundamental's long-run effect on prices.
EXPECTED_SIGNS = {"log_income": 1, "log_housing_stock": -1, "real_rate_pct": -1, SHIFTER: -1}
_QUARTERS_IN_A_YEAR = 4
#: Rows wanted for each parameter of an equation at the longest lag.
_ROWS_PER_PARAMETER = 2


@dataclass(frozen=True)
class _Valuation:
    fit: Fit
    rows: pd.DataFrame
    lags: pd.DataFrame = field(default_factory=pd.DataFrame)
    tests: pd.DataFrame = field(default_factory=pd.DataFrame)


def fit_valuation(sample: pd.DataFrame, settings: Settings) -> dict[str, pd.DataFrame]:
    """Coefficients, fits, a summary, the lag choice and the Johansen tests, for each geography in the sample."""
    if unknown := [name for name in settings["valuation_fundamentals"] if name not in list(EXPECTED_SIGNS)]:
        raise InputError(f"valuation_fundamentals has {unknown}, but may only list {', '.join(EXPECTED_SIGNS)}.")
    outputs: dict[str, list[dict]] = {name: [] for name in ("coefficients", "fits", "models", "lags", "tests")}
    for geo, rows in sample.groupby("geo"):
        series = rows.set_index("quarter").sort_index().asfreq("QS")
        try:
            valued = _value(series, settings)
        except np.linalg.LinAlgError:
            reason = "a series follows exactly from the others or from its own past"
            valued = _Valuation(Fit().flagged("not_estimable", reason), series[:0])
        key = {"study": "valuation", "specification": "error_correction", "segment": geo}
        outputs["coefficients"] += valued.fit.coefficients.assign(**key).to_dict("records")
        outputs["fits"].append(key | {"r2": None, "log_likelihood": None} | valued.fit.summary())
        outputs["models"].append({"geo": geo, **_summary(valued)})
        outputs["lags"] += valued.lags.assign(geo=geo).to_dict("records")
        outputs["tests"] += valued.tests.assign(geo=geo).to_dict("records")
    return {name: pd.DataFrame(rows) for name, rows in outputs.items()}


def _value(series: pd.DataFrame, settings: Settings) -> _Valuation:
    wanted = [name for name in EXPECTED_SIGNS if name in settings["valuation_fundamentals"]]
    rows, dropped = _choose_rows(series, [name for name in wanted if name != SHIFTER], settings)
    if rows.shape[1] < 2:
        reason = f"needs {settings['valuation_min_quarters']} unbroken quarters of real prices and of a fundamental"
        return _Valuation(flag_dropped(Fit(dropped_terms=dropped)).flagged("not_estimable", reason), rows[:0])
    longest = (len(rows) // _ROWS_PER_PARAMETER - 1) // rows.shape[1] - 1
    lags = lag_criteria(rows, max(min(settings["valuation_max_lags"], longest), 0))
    n_lags = int(lags[settings["valuation_lag_criterion"]].idxmin())
    shifters = series.loc[rows.index, [SHIFTER] if SHIFTER in wanted else []]
    # The relation enters lagged, so the last quarter and those that start the lags cannot identify it.
    if shifters.size and (why := screen(rows.join(shifters)[len(lags) - 1 : -1]).dropped_terms.get(SHIFTER)):
        dropped[SHIFTER], shifters = why, shifters[[]]
    # The critical values do not allow for a step variable, so the test leaves the shifter out.
    tests = [johansen_test(rows, n, settings["valuation_test_level"]) for n in lags["lags"]]
    relations = [fit_long_run(rows, n, shifters) for n in lags["lags"]]
    lags = lags.assign(
        is_chosen=lags["lags"] == n_lags,
        cointegration_rank=[cointegration_rank(test) for test in tests],
        last_gap=[_last_gap(relation, rows.join(shifters)) for relation in relations],
    )
    rank = cointegration_rank(tests[n_lags])
    fit = Fit(
        coefficients=relations[n_lags],
        n_obs=len(rows) - n_lags - 1,
        dropped_terms=dropped,
        settings={"lags": n_lags, "rank": rank},
    )
    if flaw := _flaw(fit, n_series=rows.shape[1]):
        # Johansen's vector is then arbitrary, and can put prices at a thousand times their value.
        fit = replace(fit, coefficients=least_squares_relation(rows.join(shifters)), n_obs=len(rows))
        fit = fit.flagged("fell_back", f"{flaw}, so there is no overvaluation, only a gap from least squares")
    elif rank > 1:
        fit = fit.flagged("warning", f"the test finds {rank} long-run relations, and only the strongest is used")
    return _Valuation(_with_caveats(fit, series, rows), rows, lags, tests[n_lags])


def _flaw(fit: Fit, n_series: int) -> str | None:
    if fit.settings["rank"] == 0:
        return "no cointegration was found"
    if fit.settings["rank"] == n_series:
        return "no cointegration was found, as every series looks stationary"
    if fit.estimates[ADJUSTMENT] >= 0:
        return "prices do not move back towards the long-run relation"
    return None


def _last_gap(relation: pd.DataFrame, rows: pd.DataFrame) -> float:
    slopes, last = relation.set_index("term")["estimate"], rows.iloc[-1]
    fundamentals = last.drop(PRICE)
    with np.errstate(over="ignore"):
        return np.expm1(last[PRICE] - slopes[INTERCEPT] - fundamentals @ slopes[fundamentals.index])


def _longest_run(levels: pd.DataFrame) -> pd.DataFrame:
    """The longest stretch of quarters with no gap, the latest if several tie."""
    is_complete = levels.notna().all(axis=1)
    run = (~is_complete).cumsum()[is_complete]
    return levels.loc[run.index[run == run.mode().max()]]


def _choose_rows(series: pd.DataFrame, terms: list[str], settings: Settings) -> tuple[pd.DataFrame, dict[str, str]]:
    """Give up fundamentals, the shortest first, until prices and the rest share a long enough run."""
    dropped = {term: "absent" for term in terms if series[term].isna().all()}
    while True:
        kept = [term for term in terms if term not in dropped]
        rows = _longest_run(series[[PRICE, *kept]])
        if not kept:
            return rows, dropped
        # Every lag of the changes must vary, and each lag misses some quarters at either end.
        margin = min(settings["valuation_max_lags"] + 1, len(rows) // 4)
        changes = rows.diff()[margin : len(rows) - margin]
        if len(rows) < settings["valuation_min_quarters"]:
            shortest = min(kept, key=lambda term: len(_longest_run(series[[PRICE, term]])))
            dropped[shortest] = "too short, broken or not quarterly"
        elif is_constant(changes[PRICE].to_numpy()):
            return rows[[PRICE]], dropped | {PRICE: "changes by a constant"}
        elif degenerate := screen(changes).dropped_terms:
            # A straight line, or a copy of another series, would make the system singular.
            dropped |= {term: f"{why} changes" for term, why in degenerate.items()}
        else:
            return rows, dropped


def _with_caveats(fit: Fit, series: pd.DataFrame, rows: pd.DataFrame) -> Fit:
    # An effect that cannot be told from zero has no sign to get wrong.
    clear = fit.estimates[~fit.coefficients.eval("conf_low < 0 < conf_high").to_numpy()]
    if wrong := [term for term, sign in EXPECTED_SIGNS.items() if sign * clear.get(term, 0) < 0]:
        fit = fit.flagged("warning", f"the sign is against theory for {', '.join(wrong)}")
    if n_unused := len(series[rows.columns].dropna()) - len(rows):
        fit = fit.flagged("warning", f"a series is broken, and {n_unused} quarters across the break are not fitted")
    # Most countries lack some series altogether. That is listed, and is no fault in the data.
    faulty = {term: why for term, why in fit.dropped_terms.items() if why != "absent"}
    return replace(flag_dropped(replace(fit, dropped_terms=faulty)), dropped_terms=fit.dropped_terms)


def _summary(valued: _Valuation) -> dict[str, object]:
    fit, rows = valued.fit, valued.rows
    adjustment = fit.estimates.get(ADJUSTMENT, np.nan)
    is_cointegrated = 0 < fit.settings["rank"] < rows.shape[1] if fit.is_usable else None
    return {
        "status": fit.status,
        "reason": fit.reason,
        "fundamentals": ", ".join(term for term in EXPECTED_SIGNS if term in fit.estimates) or None,
        "dropped_terms": fit.summary()["dropped_terms"],
        "first_quarter": rows.index.min(),
        "last_quarter": rows.index.max(),
        "lags": fit.settings.get("lags"),
        "cointegration_rank": fit.settings.get("rank"),
        "is_cointegrated": is_cointegrated,
        "is_equilibrium": ADJUSTMENT in fit.estimates,
        "adjustment": adjustment,
        "yearly_adjustment": 1 - (1 + adjustment) ** _QUARTERS_IN_A_YEAR,
    }
