"""The compiled SQL of weights, overlays and movements, on made-up rows."""

import datetime as dt
from collections import Counter

import duckdb
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.sandbox import Sandbox

OPENING, CLOSING = dt.date(2020, 3, 1), dt.date(2020, 6, 1)
OVERLAY = {"name": "x", "reason": "why", "scope": "all", "amount": 1.0, "expiry": CLOSING}


@pytest.fixture(scope="module")
def sandbox(small):
    box = Sandbox(small)
    box.con.execute("set threads = 1")
    box.fill(
        scenario_book=pd.DataFrame({"reporting_month": [CLOSING]}),
        scenario_catalogue=pd.DataFrame({"scenario": ["baseline", "severe"]}),
        provision_periods=pd.DataFrame(
            [{"reporting_month": CLOSING, "opening_month": OPENING, "is_archived": False, "is_computed": True}]
        ),
    )
    return box


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        ([("baseline", 0.5), ("severe", 0.4)], "the weights sum to 0.9, and must sum to 1"),
        ([("baseline", 50), ("severe", 50)], "the weights sum to 100"),
        ([("baseline", 1.5), ("severe", -0.5)], "the weight of severe is negative"),
        ([("baseline", 0.5), ("baseline", 0.5)], "baseline is listed twice"),
        ([("baseline", 1), ("severe", None)], "every row needs a scenario and a weight"),
        ([("baseline", 0.5), ("sever", 0.5)], "no scenario named sever. Those that there are: baseline, severe"),
        ([], "the weights sum to 0"),
    ],
)
def test_bad_weights_are_refused_by_name(sandbox, weights, message):
    sandbox.fill(provision_scenarios=pd.DataFrame(weights, columns=["scenario", "weight"]))
    with pytest.raises(duckdb.Error, match=f"assumptions/provision_scenarios.csv: .*{message}"):
        sandbox.run("provision_weights")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"reason": " "}, "has no reason"),
        ({"expiry": None}, "has no expiry"),
        ({"factor": 2.0}, "must have exactly one of"),
        ({"amount": None}, "must have exactly one of"),
        ({"amount": None, "factor": -1.0}, "has a negative factor"),
        ({"amount": None, "stage": 4}, "forces a stage other than"),
        ({"scope": None}, "has no scope"),
        ({"scope": "region in ('a'); drop table loans"}, "has the scope"),
        ({"scope": "region==a"}, "has the scope"),
    ],
)
def test_a_badly_formed_overlay_is_refused_by_name(sandbox, change, message):
    sandbox.fill(provision_overlays=pd.DataFrame([OVERLAY | change]))
    with pytest.raises(duckdb.Error, match=f'provision_overlays.csv: the overlay "x" {message}'):
        sandbox.run("overlay_conditions")


@settings(max_examples=8)
@given(st.integers(0, 10**6), st.integers(-(10**5), 10**7), st.floats(0.5, 30))
def test_an_amount_is_booked_to_the_cent_and_allowances_stay_within_the_exposure(sandbox, seed, cents, factor):
    rng, n = np.random.default_rng(seed), 40
    exposure = rng.uniform(1e4, 1e6, n).round(2)
    loss = exposure * rng.uniform(0, 0.5, n) ** 2
    keys = pd.DataFrame({"lender_id": "A", "loan_id": [str(number) for number in range(n)]})
    overlays = pd.DataFrame([{"name": "sum", "amount": cents / 100}, {"name": "times", "factor": factor}])
    sandbox.fill(
        provision_staging=keys.assign(stage=2, exposure=exposure, expected_loss_lifetime=loss, cecl_loss=loss),
        provision_overlays=overlays,
        overlay_scopes=keys.merge(overlays[["name"]], how="cross"),
    )
    parts = sandbox.run("provision_loan_overlays").query("name == 'sum'")
    assert (100 * parts["overlay"]).round().groupby(parts["standard"]).sum().tolist() == [cents, cents]
    loans = sandbox.run("provision_loans")
    assert loans["allowance"].between(0, loans["exposure"]).all()


def movements(sandbox, opening, closing, revalued, exits):
    key = {"lender_id": "A", "standard": "ifrs9"}
    sandbox.fill(
        input_archived_loans=opening.assign(**key, reporting_month=OPENING),
        provision_loans=closing.assign(**key, model_stage=closing["stage"]),
        revalue_loans=revalued.assign(lender_id="A", reporting_month=CLOSING),
        provision_exits=exits.assign(lender_id="A", month=CLOSING),
    )
    return sandbox.run("provision_loan_movements", "provision_movements")


def test_the_worked_walk_from_opening_to_closing(sandbox):
    columns = ["loan_id", "stage", "model_allowance", "exposure"]
    rows = movements(
        sandbox,
        pd.DataFrame([("A", 1, 10, 900), ("B", 1, 5, 500), ("C", 3, 100, 300), ("E", 2, 40, 700)], columns=columns),
        pd.DataFrame([("A", 2, 60, 890), ("D", 1, 8, 800), ("E", 2, 35, 680)], columns=columns),
        pd.DataFrame({"loan_id": ["A", "E"], "is_same_model": True, "old_expected_loss_lifetime": [60, 35]}),
        pd.DataFrame({"loan_id": ["B", "C"], "outcome": ["repaid", "written_off"]}),
    )
    table = rows.pivot(index="movement", columns="stage", values="amount")
    assert {name: list(row) for name, row in table.iterrows() if row.any()} == {
        "opening": [15, 40, 100],
        "transfers": [-10, 10, 0],
        "remeasurement": [0, 50, 0],
        "new_loans": [8, 0, 0],
        "repaid": [-5, 0, 0],
        "written_off": [0, 0, -100],
        "risk": [0, -5, 0],
        "closing": [8, 95, 0],
    }
    gross = rows.query("stage == 2 and gross_amount != 0").set_index("movement")["gross_amount"].to_dict()
    assert gross == {"opening": 700, "transfers": 900, "remeasurement": -10, "risk": -20, "closing": 1570}
    matrix = sandbox.run("provision_stage_transfers").set_index(["from_stage", "to_stage"])["opening_exposure"]
    assert (matrix["stage_1", "stage_2"], matrix["stage_3", "written_off"], matrix.sum()) == (900, 300, 2400)


@settings(max_examples=5)
@given(st.integers(0, 10**6))
def test_movements_add_up_to_the_cent_whatever_happens_to_the_loans(sandbox, seed):
    rng, names = np.random.default_rng(seed), [str(number) for number in range(60)]

    def amounts():
        return np.where(rng.random(60) < 0.1, np.nan, rng.uniform(0, 1e7, 60).round(2))

    def book():
        figures = {name: amounts() for name in ("model_allowance", "overlay", "exposure")}
        return pd.DataFrame({"loan_id": names, "stage": rng.integers(1, 4, 60), **figures}).sample(45, random_state=rng)

    opening, closing = book(), book()
    losses = {f"{side}_expected_loss_{span}": amounts() / 3 for side in ("old", "new") for span in ("12m", "lifetime")}
    revalued = pd.DataFrame({"loan_id": names, "is_same_model": False, **losses})
    exits = pd.DataFrame({"loan_id": names, "outcome": rng.choice(["repaid", "sold", "written_off"], 60)})[:40]
    rows = movements(sandbox, opening, closing, revalued, exits)
    for column, parts in (("amount", ["model_allowance", "overlay"]), ("gross_amount", ["exposure"])):
        cents = Counter()
        for row in rows.to_dict("records"):
            cents[row["stage"], row["movement"] == "closing"] += round(100 * row[column])
        for stage, loans in closing.groupby("stage"):
            assert cents[stage, False] == cents[stage, True] == (100 * loans[parts]).round().sum().sum()
