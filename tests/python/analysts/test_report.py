"""What the report says, held against the tables."""

import datetime as dt
import shutil

import duckdb
import pytest

from lienhouse.report import sentences
from lienhouse.report.blocks import MOST_ROWS, table
from lienhouse.report.charts import COLOURS, MOST_POINTS, Axis, chart
from lienhouse.report.headlines import headlines
from lienhouse.report.page import write_report
from lienhouse.report.phrases import compact
from lienhouse.report.scope import read_scope
from support.report import expected_tiles, reads_as, summary_text, tiles


def changed(build, tmp_path, statement):
    """The report on a copy of the build's database, after a change to it."""
    database = shutil.copy(build.out / "lienhouse.duckdb", tmp_path)
    with duckdb.connect(database) as con:
        con.execute(statement)
    write_report(database, tmp_path / "report.html")
    return (tmp_path / "report.html").read_text()


@pytest.mark.parametrize("name", ["demo", "small", "us_agency", "us_rmbs"])
def test_the_headlines_are_the_tables_figures(name, request):
    build = request.getfixturevalue(name)
    shown = tiles((build.out / "report.html").read_text())
    with build.connect() as con:
        scenario = read_scope(con).scenario
        assert [figure.value for figure in headlines(con)] == list(shown.values())
    for label, value in expected_tiles(build, scenario).items():
        assert reads_as(shown[label], value), (label, shown[label], value)


def test_the_summarys_sentences_follow_the_figures(demo):
    said = summary_text((demo.out / "report.html").read_text())
    late = demo.query(
        """select month, sum(balance) as balance,
               sum(balance) filter (state != 'performing') / sum(balance) filter (state is not null) as share
           from core.loan_months where exit_reason is null and month in ('2018-12-01', '2019-12-01')
           group by month order by month"""
    )
    assert f"{abs(late['balance'][1] / late['balance'][0] - 1):.1%} over the year" in said
    assert f"from {late['share'][0]:.1%} to {late['share'][1]:.1%} over the year" in said
    opening, closing = demo.query(
        "select sum(allowance) as total from provisions.history where standard = 'ifrs9' group by reporting_month "
        "order by reporting_month"
    )["total"]
    verb = "rose" if closing > opening else "fell"
    assert f"Since September 2019 it {verb} from {compact(opening)} to {compact(closing)}." in said
    under_water = demo.value(
        """select sum(last_balance) filter (last_balance > indexed_value + 0.001) / sum(last_balance)
           from core.loans where is_live"""
    )
    assert f"{under_water:.1%} of the balance is in negative equity" in said
    assert "Default scenario weights." in said


def test_a_lender_that_stopped_reporting_is_not_in_the_live_book(small, tmp_path):
    page = changed(small, tmp_path, "update dimensions.lenders set last_month = '2001-02-01' where lender_id = 'North'")
    total, north = (
        small.value(f"select sum(live_balance) from dimensions.lenders where {chosen}")
        for chosen in ("true", "lender_id = 'North'")
    )
    assert reads_as(tiles(page)["Live book"], total - north)
    assert f"A further {compact(north)} was last reported earlier." in summary_text(page)
    assert f"On {compact(total)}, which includes loans last reported as early as February 2001." in summary_text(page)


def test_assumptions_and_the_currency_stand_beside_the_figures(small, tmp_path):
    page = changed(
        small,
        tmp_path,
        """update core.loans set currency = 'SEK';
           update projection.loans set basis = 'assumed';
           update projection.evidence set share_from_book = if(term = 'unemployment', 0.1, 0.9);
           insert into meta.provenance values ('input_file', 'assumptions/provision_scenarios.csv', '')""",
    )
    assert tiles(page)["IFRS 9 provision"].startswith("SEK ")
    said = summary_text(page)
    basis = "PD and LGD rest on default assumptions. Relies on priors for unemployment."
    assert basis in said[said.index("IFRS 9 provision") : said.index("The book")]
    assert "Default scenario weights." not in said


def test_three_hundred_lenders_fit_in_eight_megabytes(demo, tmp_path):
    """Each of the demo's lenders becomes 25, whose figures differ so that they do not compress as copies would."""
    tables = demo.query(
        """select schema_name || '.' || table_name as name, list(column_name) as names,
               list(column_name) filter (data_type = 'DOUBLE') as numbers
           from duckdb_columns()
           where schema_name in ('core', 'dimensions', 'projection', 'provisions', 'stress', 'capital')
               and table_name not in ('loan_months', 'flows', 'loan_movements', 'drivers')
           group by all having list_contains(names, 'lender_id') or name = 'projection.backtests'"""
    )
    statements = []
    for name, columns, numbers in tables.itertuples(index=False):
        source, key = f"{name}, range(25) as copies (copy)", "lender_id || ' ' || copy as lender_id"
        if "loan_id" in columns:
            source, key, numbers = name, "lender_id || ' ' || hash(loan_id) % 25 as lender_id", []
        elif "lender_id" not in columns:
            source, key = (
                f"{source} where segment != 'all' or copy = 0",
                "if(segment = 'all', 'all', segment || ' ' || copy) as segment",
            )
        kept = ("above", "up_to", "target", "weight", "price_fall_pct", "unemployment_rise_pct")
        varied = [f"{column} * (0.5 + random()) as {column}" for column in numbers if column not in kept]
        select = f"select {name.partition('.')[2]}.* replace ({', '.join([key, *varied])}) from {source}"
        statements.append(f"create or replace table {name} as {select}")
    page = changed(demo, tmp_path, "select setseed(0.5);" + ";".join(statements))
    assert page.count("<option") > 300
    assert len(page.encode()) < 8_000_000


def test_a_fall_a_release_and_missing_capital_are_worded_as_such():
    row = {"scenario": "up_side", "loss": -2e6, "baseline_loss": 1e6, "n_years": 3, "peak_npl_ratio": 0.02}
    said = sentences.stress(row | {"opening_cet1_ratio": None, "lowest_cet1_ratio": None}, "EUR")
    assert said[0] == (
        "Under the up side scenario, impairment would be a release of EUR 2.00 m over 3 years, "
        "against EUR 1.00 m in the baseline."
    )
    assert said[2].startswith("There is no CET1 ratio")

    total = {
        "stage": None,
        "allowance": 90.0,
        "coverage": 0.01,
        "overlay": 0,
        "n_unvalued": 1,
        "unvalued_exposure": 7.0,
    }
    steps = {"opening": 100.0, "repaid": -4.0, "written_off": -6.0, "new_loans": 0.0, "closing": 90.0}
    rows = [
        {"movement": name, "amount": amount, "opening_month": dt.date(2024, 3, 1)} for name, amount in steps.items()
    ]
    assert sentences.provision([total, *rows], None, True) == [
        "The IFRS 9 provision is 90, or 1.00% of the balance.",
        "It leaves out 1 loan (7) that could not be valued.",
        "Since March 2024 it fell from 100 to 90.",
        "The largest fall came from write-offs (6).",
    ]


@pytest.mark.parametrize(
    ("amount", "shown"),
    [(-0.2, "0"), (999_499, "999,499"), (999_600, "1.00 m"), (9.996e6, "10.0 m"), (-2.064e9, "-2.06 bn")],
)
def test_amounts_round_into_the_next_unit(amount, shown):
    assert compact(amount) == shown


def test_blocks_do_not_grow_with_the_book():
    query = "select i as x, i as y, repeat('a', 1000), (i % 20)::varchar as series from range(20000) as r (i)"
    with duckdb.connect() as con:
        drawn, listed = chart(con, "lines", "", query, Axis(""), Axis("")), table(con, "", query)
    assert [len(trace["x"]) <= MOST_POINTS for trace in drawn.figure["data"]] == [True] * len(COLOURS)
    assert drawn.figure["data"][0]["x"][-1] == 19980
    assert "8 of 20 series" in drawn.note
    assert len(listed.rows) == MOST_ROWS
    assert len(listed.rows[0][2]) < 1000
