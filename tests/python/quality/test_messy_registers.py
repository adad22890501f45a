"""A damaged register keeps its figures, or gets a message that names the damage."""

import os
from datetime import date

import duckdb
import numpy as np
import pandas as pd
import pytest

from lienhouse.errors import InputError
from lienhouse.projection.economy import nearest_geo
from support.builds import build
from support.intake import LOAN_HEADER, write
from support.pipeline import Pipeline

MONTHS = [f"2023-{number:02}" for number in range(7, 13)]
QUARTERS = [str(quarter) for quarter in pd.period_range("2019Q1", "2023Q4", freq="Q")]


@pytest.fixture(scope="module")
def pipeline(small, tmp_path_factory):
    return Pipeline(small, tmp_path_factory.mktemp("messy"))


def clean_register(seed):
    rng, ids = np.random.default_rng(seed), [f"L{number:02}" for number in range(60)]
    amounts = rng.integers(100_000, 400_000, 60)
    loans = pd.DataFrame({"lender_id": "Alder", "loan_id": ids, "origination_date": "2019-03-15", "country": "IE"})
    loans = loans.assign(original_amount=amounts, property_value=amounts / 0.8, property_id=ids, currency="EUR")
    files = {"loans/book": loans}
    for age, month in enumerate(MONTHS):
        files[f"snapshots/{month}"] = loans[["lender_id", "loan_id"]].assign(
            month=month, balance=(amounts * (0.9 - 0.002 * age)).round(2), days_past_due=30 * age * (np.arange(60) < 4)
        )
    prices = 100 * np.cumprod(1 + rng.uniform(0.002, 0.015, len(QUARTERS)))
    return files | {
        "macro/prices": pd.DataFrame({"series": "hpi_nominal", "geo": "IE", "period": QUARTERS, "value": prices})
    }


def texts(files):
    return {
        f"{name}.csv": table if isinstance(table, str) else table.to_csv(index=False) for name, table in files.items()
    }


def headlines(pipeline):
    figures = """count(*), round(sum(last_balance)), round(sum(indexed_value)), sum(is_in_default::integer),
                 sum((last_state = 'default')::integer), max(last_month)"""
    return pipeline.rows("loans", figures, "is_live")


LAST = "snapshots/2023-12"


def change(files, name, rows, **values):
    files[name] = files[name].copy()
    for column, value in values.items():
        files[name].loc[rows, column] = value


def mistyped_year(files, rng):
    change(files, LAST, rng.integers(60), month=rng.choice(["2032-12", "2024-12", "2099-12"]))
    return "files_read_as_they_are", LAST


def placeholder(files, rng):
    name = f"snapshots/{rng.choice(MONTHS[:-1])}"
    change(files, name, rng.integers(4, 60, 3), days_past_due=rng.choice([999, 9999, 888]))
    return None


def modest_placeholder(files, rng):
    change(files, "snapshots/2023-09", rng.integers(4, 60), days_past_due=365)
    return "arrears_spike", "snapshots/2023-09"


def last_placeholder(files, rng):
    change(files, LAST, 0, days_past_due=9999)
    return "arrears_fit_calendar", f"{LAST}.csv, line 2"


def two_nines(files, rng):
    change(files, f"snapshots/{rng.choice(MONTHS[1:-1])}", rng.integers(4, 60, 3), days_past_due=99)
    return None


def leap_in_the_last_report(files, rng):
    change(files, LAST, 10, days_past_due=rng.choice([120, 255]))
    return "arrears_leap", f"{LAST}.csv, line 12"


def arrears_zeroed(files, rng):
    for age, month in enumerate(MONTHS):
        change(files, f"snapshots/{month}", range(20), days_past_due=30 * age * (month != MONTHS[-1]))
    return "arrears_vanish", LAST


def balance_of_nines(files, rng):
    change(files, LAST, 10, balance=rng.choice([9999, 9999.99]))
    return "loan_balance_unit", f"{LAST}.csv, line 12"


def balances_lost(files, rng):
    change(files, LAST, range(40, 50), balance=rng.choice([0, np.nan]))
    return "last_balances_missing", LAST


def placeholder_in_the_loan_list(files, rng):
    files["loans/book"] = files["loans/book"].assign(credit_score=rng.integers(600, 850, 60), interest_rate_pct=3.5)
    column, value = [("credit_score", 999), ("property_value", 9_999_999), ("interest_rate_pct", 99.99)][
        rng.integers(3)
    ]
    change(files, "loans/book", [10, 11], **{column: value})
    return "loan_placeholders", f"column_name {column}"


def placeholder_in_a_series(files, rng):
    rates = files["macro/prices"].assign(series="unemployment_pct", value=5.0)
    files["macro/jobs"] = rates
    change(files, rng.choice(["macro/jobs", "macro/prices"]), 19, value=rng.choice([-99, -1]))
    return "series_values_possible", "line 21"


def series_in_fractions(files, rng):
    series = rng.choice(["unemployment_pct", "mortgage_rate_pct", "yield_10y_pct"])
    files["macro/rates"] = files["macro/prices"].assign(series=series, value=rng.uniform(0.02, 0.09, 20))
    return "series_in_percent", "macro/rates"


def regional_index_ends(files, rng):
    files["macro/region"] = files["macro/prices"][:10].assign(geo="IE06")
    change(files, "loans/book", range(10), region="IE06")
    return "regional_index_is_current", "IE06"


def whole_file_in_another_year(files, rng):
    files[LAST]["month"] = rng.choice(["2024-12", "2032-12"])
    return "last_report_follows", LAST


def older_month_sent_again(files, rng):
    files[LAST] = files[f"snapshots/{rng.choice(MONTHS[:-2])}"].assign(month="2023-12")
    return "balances_run_backwards", LAST


def listed_again_under_new_numbers(files, rng):
    files["loans/book"] = files["loans/book"].drop(columns="property_id")
    renamed = {"lender_id": rng.choice(["Alder", "Birch"]), "loan_id": "N" + files[LAST]["loan_id"]}
    files["loans/new"], files["snapshots/new"] = files["loans/book"].assign(**renamed), files[LAST].assign(**renamed)
    return "loans_listed_twice", "loans/new.csv"


def arrears_in_months(files, rng):
    for month in MONTHS:
        files[f"snapshots/{month}"]["days_past_due"] //= 30
    return "arrears_unit", "months, not days"


def branch_in_another_unit(files, rng):
    branch = files[LAST].sample(rng.integers(1, 20), random_state=rng)
    files["snapshots/west"] = branch.assign(balance=(branch["balance"] * rng.choice([0.001, 100])).round())
    files[LAST] = files[LAST].drop(branch.index)
    return "loan_balance_unit", "snapshots/west"


def file_in_thousands(files, rng):
    files[LAST]["balance"] = (files[LAST]["balance"] / 1000).round()
    return "file_balance_unit", LAST


def stale_month(files, rng):
    files[LAST] = files["snapshots/2023-11"].assign(month="2023-12")
    return "month_repeated", LAST


def resent(files, rng):
    files[LAST + rng.choice(["-corrected", "_v10", " (1)", "_resubmitted"])] = files[LAST]
    files[LAST] = files[LAST].assign(balance=files[LAST]["balance"] - 999)
    return None


def sold(files, rng):
    rows = rng.integers(4, 60, 1)
    files["loans/buyer"] = files["loans/book"].loc[rows].assign(lender_id="Birch")
    change(files, LAST, rows, lender_id="Birch")
    change(files, "snapshots/2023-11", rows, exit_reason="sold")
    return None


def listed_by_two_lenders(files, rng):
    files["loans/buyer"] = files["loans/book"][5:7].assign(lender_id="Birch")
    files["snapshots/buyer"] = files[LAST][5:7].assign(lender_id="Birch")
    return "loans_listed_twice", "L05"


def renumbered_at_a_merger(files, rng):
    renamed = {"lender_id": "Birch", "loan_id": "N" + files[LAST]["loan_id"]}
    files["loans/merged"], files[LAST] = files["loans/book"].assign(**renamed), files[LAST].assign(**renamed)
    return None


def another_currency(files, rng):
    change(files, "loans/book", rng.integers(60), currency="SEK")
    return "stop", "loans/book.csv: has amounts in the currency SEK"


def rebased_index(files, rng):
    first = rng.integers(3, 18)
    files["macro/prices"].loc[first:, "value"] *= rng.choice([0.55, 0.8, 1.6])
    return "price_index_break", QUARTERS[first]


def totals_and_footers(files, rng):
    header, *rows = files[LAST].to_csv(index=False).splitlines()
    rows.insert(rng.integers(60), header)
    files[LAST] = "\n".join(["Loan tape", header, *rows, "Total,,,9999999,", "(60 rows affected)"])
    return None


def dated_events(files, rng):
    early = files[LAST].sample(9, random_state=rng).assign(month="2023-12-05", balance=1234)
    files[LAST] = pd.concat([files[LAST].assign(month="2023-12-31"), early])
    return None


DAMAGES = [
    *[mistyped_year, placeholder, modest_placeholder, last_placeholder, arrears_in_months, branch_in_another_unit],
    *[file_in_thousands, stale_month, resent, sold, listed_by_two_lenders, renumbered_at_a_merger, another_currency],
    *[rebased_index, totals_and_footers, dated_events, two_nines, leap_in_the_last_report, arrears_zeroed],
    *[balance_of_nines, balances_lost, placeholder_in_the_loan_list, placeholder_in_a_series, series_in_fractions],
    *[regional_index_ends, whole_file_in_another_year, older_month_sent_again, listed_again_under_new_numbers],
]
SEEDS = range(int(os.environ.get("DAMAGE_SEEDS", "1")))


@pytest.fixture(scope="module", params=SEEDS)
def clean(request, pipeline):
    assert pipeline.load(texts(clean_register(request.param))).alarms() == {}
    return request.param, headlines(pipeline)


@pytest.mark.parametrize("damage", DAMAGES)
def test_damage_changes_no_figure_or_is_named(pipeline, clean, damage):
    """A damage gives the check that must name it and the words to look for, or None if no figure may move."""
    seed, figures = clean
    files = clean_register(seed)
    named = damage(files, np.random.default_rng(seed))
    try:
        pipeline.load(texts(files))
        messages = pipeline.alarms(named[0]) if named else {}
    except (InputError, duckdb.InvalidInputException) as error:
        messages = {"stop": str(error)}
    if named:
        assert named[1] in messages[named[0]]
    else:
        assert (messages, headlines(pipeline)) == ({}, figures)
    if damage is renumbered_at_a_merger:
        assert "becomes Birch NL00" in pipeline.alarms("loans_renumbered")["loans_renumbered"]
    if damage is rebased_index:
        assert pipeline.rows("loans", "count(indexed_value)") == [(0,)]
    if damage is placeholder_in_a_series:
        assert pipeline.rows("macro_quarters", "count(*), min(value) > 0") == [(2 * len(QUARTERS) - 1, True)]
    if damage is mistyped_year:
        assert pipeline.rows("loans", "count(*), max(last_month)", "is_live") == [(59, date(2023, 12, 1))]


def test_a_repaid_second_loan_frees_its_share_and_a_greek_region_is_named(pipeline):
    loans = f"{LOAN_HEADER},property_value,property_id,region\n"
    loans += "A,2020-01-15,150,GR,250,P,GR300\nB,2020-01-15,50,GR,250,P,GR300\n"
    months = "loan_id,month,balance,exit_reason\nA,2020-02,150,\nB,2020-02,0,repaid\nA,2020-03,150,\n"
    prices = "series,geo,period,value\nhpi_nominal,EL,2020Q1,100\nhpi_nominal,EL3,2020Q1,100\n"
    pipeline.load({"loans/a.csv": loans, "snapshots/a.csv": months, "macro/a.csv": prices})
    assert pipeline.rows("loans", "collateral_value", "is_live") == [(250,)]
    assert "GR300" in pipeline.alarms("regional_index_found")["regional_index_found"]


@pytest.mark.parametrize(
    ("country", "region", "regional", "used"),
    [("GB", "TLI31", "TLI", "TLI"), ("GB", "UKI31", "TLI", "GB"), ("US", "TX", "TX", "US")],
)
def test_a_region_finds_its_index_or_is_named(pipeline, country, region, regional, used):
    loans = f"{LOAN_HEADER},region\nA,2020-01-15,150,{country},{region}\n"
    prices = f"series,geo,period,value\nhpi_nominal,{country},2020Q1,100\nhpi_nominal,{regional},2020Q1,100\n"
    pipeline.load({"loans/a.csv": loans, "snapshots/a.csv": "loan_id,month\nA,2020-02\n", "macro/a.csv": prices})
    [(place, geo)] = pipeline.rows("loans", "place, nominal_price_geo")
    assert geo == nearest_geo((country, place), {country, regional}) == used
    assert bool(pipeline.alarms("regional_index_found")) == (used == country)


def test_the_agencies_rules(pipeline, shared):
    pipeline.load(shared / "faults" / "agency-statuses")
    columns = "right(loan_id, 1), round(last_balance, -3), is_in_default, is_under_forbearance, realised_loss"
    loans = {row[0]: row[1:] for row in pipeline.rows("loans", columns, "lender_id = 'FN'")}
    assert (loans["1"][0], loans["2"][2], loans["3"][1], loans["4"][2]) == (200_000, False, False, True)
    assert loans["6"][3] == 45_000
    assert pipeline.rows("loan_months", "distinct state", "is_unlikely_to_pay") == [("default",)]


def test_esmas_rules(pipeline, shared):
    pipeline.load(shared / "faults" / "esma-histories")
    exits = [("CURED", "repaid"), ("WO_DFLT", "liquidated"), ("WO_RDMD", "liquidated")]
    assert pipeline.rows("loans", "lender_id, exit_reason", "not is_live") == exits
    assert pipeline.rows("loans", "count(*), min(original_ltv), max(original_ltv)", "is_live") == [(6, 0.8, 0.8)]
    assert pipeline.alarms("rows_restated", "ltv_agrees_with_value") == {}


def test_esmas_currencies_and_missing_fields(pipeline):
    tape = "RREL1,RREL3,RREL6,RREL11,RREL23,RREL29,RREL30,RREL30_CURRENCY,RREL84\nP,A,2023-01-31,EL301,{},9,8,EUR,ND5\n"
    pipeline.load({"esma/a.csv": tape.format("2020-01-15")})
    assert pipeline.rows("loans", "country, currency, last_balance") == [("GR", "EUR", 8)]
    with pytest.raises(duckdb.InvalidInputException, match="has no RREL23"):
        pipeline.load({"esma/a.csv": tape.format("ND2")})


@pytest.mark.slow
def test_rates_convert_and_a_confirmed_move_is_kept(tmp_path):
    files = clean_register(0)
    change(files, "loans/book", 0, currency="SEK", original_amount=1_000_000)
    change(files, LAST, 0, balance=900_000)
    files["macro/prices"].loc[12:, "value"] *= 0.55
    settings = "{exchange_rates: {EUR: 1, SEK: 0.1}, confirmed_price_moves: [IE 2022Q1]}"
    selection = ("--select", "+macro_quarters", "--indirect-selection", "empty")
    built = build(write(tmp_path / "data", texts(files)), tmp_path / "out", *selection, "--vars", settings)
    assert built.value("select original_amount from steps.input_loans where loan_id = 'L00'") == pytest.approx(100_000)
    last = "select arg_max(balance, month) from steps.input_snapshots where loan_id = 'L00'"
    assert built.value(last) == pytest.approx(90_000)
    assert built.value("select count(*) from core.macro_quarters") == len(QUARTERS)
