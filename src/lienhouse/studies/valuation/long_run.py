"""Each geography's long-run relation between real house prices and the fundamentals that it has."""

from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from lienhouse.errors import InputError
from lienhouse.estimators.cointegration import (
    Bootstrap,
    RankTest,
    Relation,
    count_relations,
    estimate_relation,
    rank_tests,
    solve,
)
from lienhouse.estimators.error_correction import (
    ADJUSTMENT,
    johansen_test,
    lag_criteria,
    least_squares_relation,
    own_lags,
)
from lienhouse.estimators.results import Fit
from lienhouse.estimators.sample import flag_dropped
from lienhouse.estimators.screening import is_constant, screen
from lienhouse.models import Settings

PRICE = "log_price"
SHIFTER = "macroprudential_index"
#: The sign that theory gives each fundamental's long-run effect on prices.
EXPECTED_SIGNS = {"log_income": 1, "log_housing_stock": -1, "real_rate_pct": -1, SHIFTER: -1}
#: Rows wanted for each parameter of an equation at the longest lag.
_ROWS_PER_PARAMETER = 2
#: The highest p-value for no relation at which the evidence counts as strong.
_STRONG_EVIDENCE = 0.01


@dataclass(frozen=True)
class Valuation:
    """One place's model. `rows` and `shifters` are the series as fitted."""

    fit: Fit
    rows: pd.DataFrame
    shifters: pd.DataFrame = field(default_factory=pd.DataFrame)
    criteria: pd.DataFrame = field(default_factory=pd.DataFrame)
    tests: list[RankTest] = field(default_factory=list)
    #: None unless prices return to a relation whose slopes the data bound.
    relation: Relation | None = None


def fit_valuation(sample: pd.DataFrame, settings: Settings) -> dict[str, pd.DataFrame]:
    """Coefficients, fits, a summary, the lag choice, the rank tests and the gaps' intervals, for each geography."""
    if unknown := [name for name in settings["valuation_fundamentals"] if name not in list(EXPECTED_SIGNS)]:
        raise InputError(f"valuation_fundamentals has {unknown}, but may only list {', '.join(EXPECTED_SIGNS)}.")
    outputs: dict[str, list[dict]] = {name: [] for name in ("coefficients", "fits", "models", "lags", "tests", "gaps")}
    for geo, rows in sample.groupby("geo"):
        series = rows.set_index("quarter").sort_index().asfreq("QS")
        try:
            valued = value_place(series, settings)
            tables = {"lags": _lag_table(valued, settings), "tests": _test_table(valued, settings)}
        except np.linalg.LinAlgError:
            reason = "a series follows exactly from the others or from its own past"
            valued, tables = Valuation(Fit().flagged("not_estimable", reason), series[:0]), {}
        key = {"study": "valuation", "specification": "error_correction", "segment": geo}
        outputs["coefficients"] += valued.fit.coefficients.assign(**key).to_dict("records")
        outputs["fits"].append(key | {"r2": None, "log_likelihood": None} | valued.fit.summary())
        outputs["models"].append({"geo": geo, **summarise(valued)})
        for name, table in (tables | {"gaps": gap_intervals(valued, series)}).items():
            outputs[name] += table.assign(geo=geo).to_dict("records")
    return {name: pd.DataFrame(rows) for name, rows in outputs.items()}


def value_place(series: pd.DataFrame, settings: Settings) -> Valuation:
    """`series` has a row for every quarter, in order, with the columns of valuation_sample."""
    wanted = [name for name in EXPECTED_SIGNS if name in settings["valuation_fundamentals"]]
    rows, dropped = _choose_rows(series, [name for name in wanted if name != SHIFTER], settings)
    if rows.shape[1] < 2:
        reason = f"needs {settings['valuation_min_quarters']} unbroken quarters of real prices and of a fundamental"
        return Valuation(flag_dropped(Fit(dropped_terms=dropped)).flagged("not_estimable", reason), rows[:0])
    longest = (len(rows) // _ROWS_PER_PARAMETER - 1) // rows.shape[1] - 1
    max_lags, criterion = max(min(settings["valuation_max_lags"], longest), 0), settings["valuation_lag_criterion"]
    criteria = lag_criteria(rows, max_lags)
    # Momentum that the model leaves out makes unrelated series look related, so one lag is the least.
    n_lags = max(int(criteria[criterion].idxmin()), own_lags(rows, max_lags, criterion), min(max_lags, 1))
    shifters = series.loc[rows.index, [SHIFTER] if SHIFTER in wanted else []]
    # The relation enters lagged, so the last quarter and those that start the lags cannot identify it.
    if shifters.size and (why := screen(rows.join(shifters)[max_lags:-1]).dropped_terms.get(SHIFTER)):
        dropped[SHIFTER], shifters = why, shifters[[]]

    model, bootstrap = solve(rows, n_lags, shifters), _bootstrap(settings)
    tests = list(rank_tests(model, bootstrap))
    rank = count_relations(tests)
    is_cointegrated = 0 < rank < rows.shape[1]
    relation = estimate_relation(model, rows.join(shifters).mean(), tests[0], bootstrap) if is_cointegrated else None
    fit = Fit(n_obs=len(rows) - n_lags - 1, dropped_terms=dropped, settings={"lags": n_lags, "rank": rank})
    if relation is None or relation.yearly_adjustment[0] <= 0 or relation.adjustment >= 0:
        # Johansen's vector is then arbitrary, and can put prices at a thousand times their value.
        flaw = _flaw(rank, rows.shape[1], is_bounded=relation is not None)
        fit = replace(fit, coefficients=least_squares_relation(rows.join(shifters)), n_obs=len(rows))
        fit = fit.flagged("fell_back", f"{flaw}, so overvaluation is not estimated")
        relation = None
    else:
        fit = replace(fit, coefficients=relation.coefficients)
    valued = Valuation(fit, rows, shifters, criteria, tests, relation)
    return replace(valued, fit=_with_caveats(valued, series))


def _bootstrap(settings: Settings) -> Bootstrap:
    # A project made by an earlier release has no setting for the draws.
    return Bootstrap(settings["valuation_test_level"], settings.get("valuation_bootstrap_draws", Bootstrap.n_draws))


def _flaw(rank: int, n_series: int, is_bounded: bool) -> str:
    if rank == 0:
        return "no cointegration was found"
    if rank == n_series:
        return "no cointegration was found, as every series looks stationary"
    if not is_bounded:
        return "the series are cointegrated, but the data do not determine how prices depend on the fundamentals"
    return "prices do not move back towards the long-run relation"


def gap_intervals(valued: Valuation, series: pd.DataFrame) -> pd.DataFrame:
    """The 95% interval on the overvaluation, in each quarter that has every series."""
    if valued.relation is None:
        return pd.DataFrame()
    complete = series[[*valued.rows, *valued.shifters]].dropna()
    with np.errstate(over="ignore"):
        low, high = np.expm1(valued.relation.gap_intervals(complete))
    return pd.DataFrame({"quarter": complete.index, "conf_low": low, "conf_high": high})


def _lag_table(valued: Valuation, settings: Settings) -> pd.DataFrame:
    if valued.criteria.empty:
        return valued.criteria
    chosen, fitted = valued.fit.settings["lags"], valued.rows.join(valued.shifters)
    last = (fitted.iloc[-1] - fitted.mean()).to_numpy()
    ranks, gaps = [], []
    for lags in valued.criteria["lags"]:
        model = solve(valued.rows, lags, valued.shifters)
        ranks.append(count_relations(valued.tests if lags == chosen else rank_tests(model, _bootstrap(settings))))
        gaps.append(last @ model.relations[0, :, 0] / model.relations[0, 0, 0])
    with np.errstate(over="ignore"):
        is_chosen = valued.criteria["lags"] == chosen
        return valued.criteria.assign(is_chosen=is_chosen, cointegration_rank=ranks, last_gap=np.expm1(gaps))


def _test_table(valued: Valuation, settings: Settings) -> pd.DataFrame:
    """The textbook test beside the bootstrap. Its critical values do not allow for a shifter, so it has none."""
    if not valued.tests:
        return pd.DataFrame()
    return johansen_test(valued.rows, valued.fit.settings["lags"], settings["valuation_test_level"]).assign(
        bootstrap_trace=[test.trace for test in valued.tests],
        bootstrap_critical=[test.critical for test in valued.tests],
        p_value=[test.p_value for test in valued.tests],
        is_rejected=[test.is_rejected for test in valued.tests],
    )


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


def _doubts(valued: Valuation) -> list[str]:
    """What keeps a relation that was found from being relied on."""
    fit, doubts = valued.fit, []
    if valued.relation and valued.tests[0].p_value > _STRONG_EVIDENCE:
        doubts.append(f"the evidence for a long-run relation is weak (p = {valued.tests[0].p_value:.3f})")
    if valued.relation and fit.settings["rank"] > 1:
        doubts.append(f"the test finds {fit.settings['rank']} long-run relations, and only the strongest is used")
    # An effect that cannot be told from zero has no sign to get wrong.
    clear = fit.estimates[~((fit.coefficients["conf_low"] < 0) & (fit.coefficients["conf_high"] > 0)).to_numpy()]
    if wrong := [term for term, sign in EXPECTED_SIGNS.items() if sign * clear.get(term, 0) < 0]:
        doubts.append(f"the sign is against theory for {', '.join(wrong)}")
    return doubts


def _with_caveats(valued: Valuation, series: pd.DataFrame) -> Fit:
    fit, rows = valued.fit, valued.rows
    for doubt in _doubts(valued):
        fit = fit.flagged("warning", doubt)
    if n_unused := len(series[rows.columns].dropna()) - len(rows):
        fit = fit.flagged("warning", f"a series is broken, and {n_unused} quarters across the break are not fitted")
    # Most countries lack some series altogether. That is listed, and is no fault in the data.
    faulty = {term: why for term, why in fit.dropped_terms.items() if why != "absent"}
    return replace(flag_dropped(replace(fit, dropped_terms=faulty)), dropped_terms=fit.dropped_terms)


def summarise(valued: Valuation) -> dict[str, object]:
    """The place's row of long_run_models."""
    fit, rows = valued.fit, valued.rows
    yearly, low, high = valued.relation.yearly_adjustment if valued.relation else (np.nan,) * 3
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
        "cointegration_p_value": valued.tests[0].p_value if valued.tests else np.nan,
        "is_equilibrium": valued.relation is not None,
        "is_sound": valued.relation is not None and not _doubts(valued),
        "adjustment": fit.estimates.get(ADJUSTMENT, np.nan),
        "yearly_adjustment": yearly,
        "yearly_adjustment_low": low,
        "yearly_adjustment_high": high,
    }
