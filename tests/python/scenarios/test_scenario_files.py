import csv
import shutil

import duckdb
import numpy as np
import pytest

from lienhouse.errors import InputError
from lienhouse.intake import land
from lienhouse.intake.inspection import inspect_folder
from lienhouse.intake.scenarios import read_scenarios
from support.scenarios import HEADER, draw, write

FED = "Scenario Name,Date,Real GDP growth,Unemployment rate,CPI inflation rate,House Price Index (Level)\n"
FED_HISTORY = FED + "Actual,2030 Q3,1,5.1,2,\nActual,2030 Q4,1,5,2,400\n"
FED_STRESS = FED + "Supervisory Adverse,2031 Q1,-3,7,1,380\nSupervisory Adverse,2031 Q2,-3,9.5,1,300\n"
BLS = [
    ["States and selected areas"],
    ["FIPS Code", "State and area", "Period", None, "Population", "Civilian labor force"],
    [None, None, "Year", "Month", None, None, None, "Total", "Percent", "Total", "Rate"],
    ["36", "New York", "2019", "11", 900, 600, 66.7, 570, 63.3, 30, 5.0],
    ["51000", "New York city", "2019", "11", 400, 200, 50, 180, 45, 20, 10.0],
    ["36", "New York", "2019", "12", *["\N{EN DASH}"] * 7],
    ["11", "District of Columbia", "2019", "12", 90, 60, 66.7, 56, 62.2, 4, 6.7],
    ["A dash means that there is no figure."],
]


def own(*rows):
    return HEADER + "".join(f"{row}\n" for row in rows)


def test_an_index_is_growth_from_its_own_start_and_a_rate_reaches_its_level(tmp_path):
    rows = ["s,hpi_nominal,US,2019Q4,100", "s,hpi_nominal,US,2020Q1,90", "s,unemployment_pct,US,2020Q1,7"]
    write(tmp_path, "a.csv", own(*rows, "s,unemployment_pct,US-NY,2020Q1,12"))
    drawn = draw(tmp_path)
    prices, baseline = drawn.path["s", "hpi_nominal", "US-CA"], drawn.path["baseline", "hpi_nominal", "US-CA"]
    assert prices[[0, 3]] == pytest.approx([500, 450])
    assert prices[100] / prices[3] == pytest.approx(baseline[100] / baseline[3])
    assert [drawn.path["s", "unemployment_pct", geo][3] for geo in ("US", "US-CA", "US-NY")] == [7, 8, 12]
    assert drawn.path["s", "unemployment_pct", "US"][39] == pytest.approx(5.5)
    assert list(drawn.path["s", "yield_10y_pct", "US"]) == list(drawn.path["baseline", "yield_10y_pct", "US"])
    assert "leaves out yield_10y_pct" in drawn.note["s"].iloc[0]


def test_your_baseline_replaces_the_built_one_and_fills_other_scenarios(tmp_path):
    write(tmp_path, "a.csv", own("Baseline,hpi_nominal,US,2020,210", "s,unemployment_pct,US,2020,9"))
    drawn = draw(tmp_path)
    assert [drawn.path[name, "hpi_nominal", "US"][12] for name in ("baseline", "s")] == pytest.approx([210, 210])


def test_real_prices_reach_the_nominal_index(tmp_path):
    write(tmp_path, "a.csv", own("s,hpi_real_growth_pct,US,2020,-20", "s,cpi_growth_pct,US,2020,5"))
    assert draw(tmp_path).path["s", "hpi_nominal", "US"][12] == pytest.approx(200 * 0.8 * 1.05)


@pytest.mark.parametrize(
    "text",
    [
        own("s,hpi_nominal_growth_pct,US,2020,-10.5", "s,hpi_nominal_growth_pct,US,2021,-20"),
        "Scenario;Series;Country;2020;2021\ns;hpi_nominal_growth_pct;United States;-10,5%;-20%\n",
        own("s,hpi_nominal,US,31/12/2020,179", "s,hpi_nominal,US,31/12/2021,143.2"),
        own("s,hpi_nominal,US,1/1/2020,179", "s,hpi_nominal,US,1/1/2021,143.2"),
        own("history,hpi_nominal,US,2034,1", "s,hpi_nominal,US,2035,0.895", "s,hpi_nominal,US,2036,0.716"),
    ],
)
def test_one_path_in_several_spellings(tmp_path, text):
    write(tmp_path, "a.csv", text)
    assert draw(tmp_path).path["s", "hpi_nominal", "US"][[12, 24]] == pytest.approx([179, 143.2])


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (["s,house_prices,US,2020,190"], r"line 2, cell E2: its series 'house_prices' is unknown"),
        (["s,unemployment_pct,US,2020,5", "s,unemployment_pct,UA,2020,5"], r"cell E3: its place 'UA' is unknown"),
        (["s,unemployment_pct,US,2020Q1,5", "s,unemployment_pct,US,2020Q3,6"], r"cell E3: .* hole between"),
        (["s,unemployment_pct,US,2020Q1,5", "s,yield_10y_pct,US,2020Q3,6"], r"cell E3: .* hole from 2020-01"),
        (["s,unemployment_pct,US,2020Q1,"], r"cell E2: .* is blank"),
        (["s,unemployment_pct,US,2020Q1,high"], r"cell E2: .* not a number"),
        (["s,unemployment_pct,US,soon,5"], r"cell E2: its period 'soon'"),
        (["s,unemployment_pct,US,2020,5", "s,unemployment_pct,US,2020,6"], r"cell E3: .* given twice"),
        (["s,unemployment_pct,US,2020,0.08"], r"cell E2: 0.08 is implausible"),
        (["s,yield_10y_pct,US,2020,0.04"], r"cell E2: .* looks like fractions"),
        (["s,yield_10y_pct,US,2020,400"], r"cell E2: 400 is implausible"),
        (["s,hpi_nominal_growth_pct,US,2020,-0.2"], r"cell E2: .* looks like fractions"),
        (["s,hpi_nominal,US,2020,-20"], r"cell E2: -20 cannot be the level"),
        (["s,hpi_nominal,US,2020Q1,95"], r"cell E2: .* different bases"),
        ([",hpi_nominal,US,2020Q1,195"], r"cell A2: the scenario is blank"),
        (["s,hpi_nominal,US,2020Q1,195,5"], r"cell F2: the row has more cells"),
        (["Crash,unemployment_pct,US,2020,5", "crash,unemployment_pct,US,2021,5"], r"cell E3: .* one spelling"),
        ([], "holds no scenario"),
    ],
)
def test_a_fault_names_its_file_and_cell(tmp_path, rows, message):
    write(tmp_path, "a.csv", own(*rows))
    with pytest.raises(InputError, match=rf"^scenarios/a.csv.*{message}"):
        draw(tmp_path)


@pytest.mark.parametrize("as_workbook", [False, True])
def test_a_later_federal_reserve_scenario_is_moved_as_changes(tmp_path, as_workbook):
    for name, text in [("historic", FED_HISTORY), ("adverse", FED_STRESS)]:
        sheets = {"Sheet1": list(csv.reader(text.splitlines()))}
        write(tmp_path, *((f"{name}.xlsx", sheets) if as_workbook else (f"{name}.csv", text)))
    drawn = draw(tmp_path).loc["Supervisory Adverse"]
    assert drawn.path["hpi_nominal", "US"][[3, 6]] == pytest.approx([190, 150])
    assert drawn.path["unemployment_pct", "US"][6] == pytest.approx(8.5)
    assert "moved to start at the reporting month, 2019-12" in drawn.note.iloc[0]


def test_a_federal_reserve_scenario_needs_its_history_and_a_book_in_its_country(tmp_path):
    write(tmp_path, "adverse.csv", FED_STRESS)
    with pytest.raises(InputError, match=r"adverse.csv, line 2, cell F2: .* historic data"):
        draw(tmp_path)
    with pytest.raises(InputError, match="is for US, and the book is in PT"):
        draw(tmp_path, country="PT")


def test_a_scenario_that_is_over_is_moved_with_a_warning(tmp_path):
    write(tmp_path, "historic.csv", FED_HISTORY)
    write(tmp_path, "adverse.csv", FED_STRESS)
    drawn = draw(tmp_path, month="2033-06").loc["Supervisory Adverse"]
    assert drawn.path["hpi_nominal", "US"][6] == pytest.approx(150)
    assert "ended in 2031-06" in drawn.warning.iloc[0]


def test_a_bank_of_england_workbook_with_two_scenarios(tmp_path):
    def sheet(price):
        header = [None, "UK unemployment rate", "UK residential property price index"]
        rows = [["Historical data"], ["Q4 2019", 3.8, 100], ["Projections"], ["Q1 2020", 6, price]]
        return [["Variables"], header, *rows, ["Guidance for extending projections"], ["Level", 4.5, 1.3]]

    sheets = {"Macroeconomic variables (Base) ": sheet(101), "Macroeconomic variables (ACS)": sheet(85)}
    write(tmp_path, "paths.xlsx", {"Disclaimer": [["Stress testing: variable paths for the 2020 test"]], **sheets})
    drawn = draw(tmp_path, country="GB")
    assert [drawn.path[f"2020 test ({name})", "hpi_nominal", "GB"][3] for name in ("Base", "ACS")] == pytest.approx(
        [202, 170]
    )


def test_the_ebas_form_never_replaces_a_built_scenario(tmp_path):
    def sheet(kind, portugal, euro_area):
        groups = [None, None, f"Historical {kind} (%)", f"Baseline {kind} (%)", None, f"Adverse {kind} (%)", None]
        years = [None, None, 2019, 2020, 2021, 2020, 2021, 2021]
        rows = [["Portugal", "PT", *portugal, -28], ["Euro area", "EA", *euro_area, -9], ["Note: yearly averages."]]
        return [[*groups, "Cumulative growth from the starting point (%)"], years, *rows]

    prices, jobless = sheet("growth", [8, 3, 2, -10, -20], [4, 1, 1, -5, -5]), sheet("rate", [6, 6, 6, 8, 11], [7] * 5)
    write(tmp_path, "eba.xlsx", {"CRE prices": jobless, "RRE prices": prices, "Unemployment": jobless})
    drawn = draw(tmp_path, country="PT")
    assert drawn.path["EBA Adverse", "hpi_nominal", "PT"][[12, 24]] == pytest.approx([180, 144])
    assert drawn.path["EBA Adverse", "unemployment_pct", "PT"][24] == 11
    assert drawn.origin["adverse"].iloc[0] == "built"
    assert draw(tmp_path, country="FI").path["EBA Adverse", "hpi_nominal", "FI"][12] == pytest.approx(190)


def test_inspect_shows_scenarios_and_their_faults(tmp_path):
    write(tmp_path, "a.csv", own("s,unemployment_pct,US,2020,5"))
    assert "s: unemployment_pct for US, 2020-12 to 2020-12, from scenarios/a.csv" in inspect_folder(tmp_path)
    write(tmp_path, "a.csv", own("s,unemployment_pct,US,2020,500"))
    assert "CANNOT BE READ: scenarios/a.csv, line 2, cell E2" in inspect_folder(tmp_path)


def landed_macro(folder):
    with duckdb.connect() as con:
        land(con, folder / "data", folder / "landing")
        return con.sql("select series, geo, period::varchar, value from landing.macro order by all").fetchall()


def test_state_unemployment_skips_cities_and_dashes(tmp_path):
    write(tmp_path, "states.xlsx", {"states": BLS})
    (tmp_path / "data").mkdir()
    (tmp_path / "scenarios").rename(tmp_path / "data" / "macro")
    assert landed_macro(tmp_path) == [
        ("unemployment_pct", "US-DC", "2019-12-01", 6.7),
        ("unemployment_pct", "US-NY", "2019-11-01", 5.0),
    ]


def test_the_real_state_unemployment(tmp_path, shared):
    shutil.copytree(shared / "data" / "state-unemployment", tmp_path / "data" / "macro")
    rows = landed_macro(tmp_path)
    assert (len({geo for _, geo, _, _ in rows}), len(rows)) == (51, 51 * 600)


def test_the_real_supervisors_files_side_by_side(tmp_path, shared):
    shutil.copytree(shared / "data" / "scenarios", tmp_path / "scenarios")
    fed = draw(tmp_path, month="2025-12").loc["Supervisory Severely Adverse 2026"]
    assert np.min(fed.path["hpi_nominal", "US"]) == pytest.approx(200 * 227.3 / 323.4)
    assert np.max(fed.path["unemployment_pct", "US"]) == pytest.approx(10)


def test_the_real_bank_of_england_workbook(tmp_path, shared):
    shutil.copytree(shared / "data" / "scenarios" / "bank-of-england-2025", tmp_path / "scenarios")
    bank = draw(tmp_path, country="GB", month="2024-12").loc["2025 Bank Capital Stress Test"]
    assert bank.path["hpi_nominal", "GB"][36] == pytest.approx(144)
    assert np.max(bank.path["unemployment_pct", "GB"]) == pytest.approx(8.5)
    assert bank.source["yield_10y_pct", "GB"].endswith(".xlsx")


def test_names_that_only_look_different_are_one_scenario(tmp_path):
    rows = "re\u0301cession\u00a0A,hpi_nominal,US,2020,100\nr\u00e9cession A,hpi_nominal,US,2021,90\n"
    write(tmp_path, "own.csv", HEADER + rows)
    assert read_scenarios(tmp_path)["scenario"].to_pylist() == ["r\u00e9cession A"] * 2
