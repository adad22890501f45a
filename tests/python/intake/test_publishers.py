"""Publishers' files, as far as landing takes them."""

import shutil
from datetime import date

import pandas as pd
import pytest

from lienhouse.errors import InputError
from support.intake import Landed, fannie_month, freddie_loan, pipes


@pytest.mark.parametrize(("width", "release_47"), [(25, 0), (26, 0), (27, 0), (31, 0), (32, 0), (31, 1)])
def test_every_freddie_mac_origination_layout(land, width, release_47):
    unknowns = {1: 9999, 3: 9, 6: 999, 7: 99, 12: 999, 18: 99}
    rows = freddie_loan("F07Q10000001", release_47), freddie_loan("F107Q1000002", release_47) | unknowns
    landed = land({"freddie_mac/a.txt": pipes(width, *rows)})
    is_interest_only = True if width >= 31 else None
    assert landed.rows("freddie_mac_loans", "credit_score, ltv_pct, property_type, is_interest_only") == [
        (700, 90, "co", is_interest_only),
        (None, None, None, is_interest_only),
    ]
    assert ("Release 47" in landed.files["freddie_mac/a.txt"]["layout"]) == release_47


@pytest.mark.parametrize("width", [17, 23, 26, 30, 32, 35])
def test_every_freddie_mac_performance_layout(land, width):
    rows = [{1: "F07Q10000001", 2: 201001 + n, 3: 9, 4: status} for n, status in enumerate(["03", "XX", "RA"])]
    landed = land({"freddie_mac/a.txt": pipes(width, *rows)})
    assert landed.column("freddie_mac_months", "months_past_due") == [3, None, None]
    assert set(landed.column("freddie_mac_months", "is_release_47")) == {width == 35}


@pytest.mark.parametrize("width", [108, 110, 113, 114])
def test_every_width_of_fannie_maes_single_file(land, width):
    rows = fannie_month("001", "012020", f111=750), fannie_month("001", "022020", f40="XX")
    landed = land({"fannie_mae/a.csv": pipes(width, *rows)})
    assert landed.rows("fannie_mae_months", "month, months_past_due") == [
        (date(2020, 1, 1), 0),
        (date(2020, 2, 1), None),
    ]
    assert landed.rows("fannie_mae_monthly_loans", "loan_id, classic_score") == [("001", 750 if width > 110 else None)]


@pytest.mark.parametrize("width", [23, 24, 25])
def test_every_width_of_fannie_maes_acquisitions(land, width):
    row = {1: "001", 2: "R", 3: "OTHER", 4: "6.125", 5: 90000, 7: "02/2007", 9: 80, 13: 700, 19: "CA", 23: 650}
    landed = land({"fannie_mae/a.txt": pipes(width, row)})
    assert landed.rows("fannie_mae_loans", "origination_date, interest_rate_pct, ltv_pct, credit_score, state") == [
        (date(2007, 2, 1), 6.125, 80, 700, "CA")
    ]


@pytest.mark.parametrize("width", [15, 28, 29, 30, 31])
def test_every_width_of_fannie_maes_performance(land, width):
    row = {1: "001", 2: "03/01/2010", 5: 900, 11: 7, 13: "09", 14: "03/2010", 15: "08/01/2009", 17: "04/01/2010"}
    landed = land({"fannie_mae/a.txt": pipes(width, row | {23: 500, 28: 10})})
    sale = (date(2010, 4, 1), 500, 10) if width > 15 else (None, None, None)
    columns = "month, months_past_due, zero_balance_code, disposition_date, sale_proceeds, principal_forgiven"
    assert landed.rows("fannie_mae_months", columns) == [(date(2010, 3, 1), 7, "09", *sale)]


def test_an_esma_code_outside_its_list_is_not_taken_for_another(land):
    rows = "".join(f"P,{code},2021-03-31,2015-02-10,5,IE,{code}\n" for code in ["SCRT", "Self-certified", "ND1"])
    rows = rows.replace("P,ND1", "P,3")
    landed = land({"esma/a.csv": "RREL1,RREL3,RREL6,RREL23,RREL29,RREL84,RREL19\n" + rows})
    assert landed.column("esma_loans", "income_verification") == ["scrt", None]
    assert "'Self-certified' is not one of scrt" in landed.rejected[3]


@pytest.mark.parametrize(
    ("name", "content", "width"),
    [
        ("fannie_mae/a.txt", pipes(112, fannie_month("1", "012020", f112=1)), 112),
        ("fannie_mae/a.txt", pipes(31, freddie_loan("F07Q10000001")), 31),
        ("freddie_mac/a.txt", pipes(29, freddie_loan("F07Q10000001") | {29: "Y"}), 29),
        ("freddie_mac/a.txt", pipes(31, {1: "100001", 2: "01/01/2010", 11: 0}), 31),
        ("esma/a.csv", "AR1,AR2,AR3\n1,2,3\n", 3),
    ],
)
def test_an_unknown_layout_is_refused_by_file_and_width(land, name, content, width):
    with pytest.raises(InputError, match=f"{name}: has {width} columns"):
        land({name: content})


def test_a_fred_series_that_is_not_known_is_kept_and_can_be_renamed(land):
    file = {"macro/a.csv": "observation_date,CASTHPI,ETOTAL\n2020-01-01,600.125,\n2020-04-01,.,5\n"}
    landed = land(file)
    assert landed.rows("macro", "series, geo, value") == [
        ("hpi_nominal", "US-CA", 600.125),
        ("fred_etotal", "UNSTATED", 5),
    ]
    mapping = "files: [{pattern: a.csv, constants: {geo: US}, codes: {series: {fred_etotal: housing_stock}}}]"
    assert land(file | {"mapping.yml": mapping}).rows("macro", "series, geo")[1] == ("housing_stock", "US")


def test_two_bases_in_one_file_are_kept_apart(land):
    rows = [("I10_Q", "2020-Q1", 150), ("I15_Q", "2020-Q1", 120), ("I15_Q", "2020-Q2", 121)]
    file = "DATAFLOW,LAST UPDATE,freq,purchase,unit,geo,TIME_PERIOD,OBS_VALUE\n" + "".join(
        f"ESTAT:PRC_HPI_Q(1.0),x,Q,TOTAL,{unit},EL,{period},{value}\n" for unit, period, value in rows
    )
    assert land({"macro/a.csv": file}).rows("macro", "series, geo, base")[:2] == [
        ("eurostat_prc_hpi_q_total_i10_q_quarterly", "GR", "2010=100"),
        ("hpi_nominal", "GR", "2015=100"),
    ]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("AK,1975,2,x\n", "line 2: value 'x'"),
        ("AK,1975,1,62\n", "line 2: gives .* twice"),
        ("AK,19", "line 2: is not in"),
    ],
)
def test_a_damaged_download_stops(land, rows, message):
    with pytest.raises(InputError, match=f"macro/a.csv, {message}"):
        land({"macro/a.csv": "AK,1975,1,61\n" + rows})


@pytest.fixture(scope="module")
def downloads(shared, tmp_path_factory):
    folder = tmp_path_factory.mktemp("downloads")
    shutil.copytree(shared / "data/publisher-downloads", folder / "data/macro", copy_function=shutil.copyfile)
    return Landed(folder / "data", folder / "landing").con.sql("from landing.macro").df()


@pytest.mark.parametrize(
    ("file", "series", "geo", "folder"),
    [
        ("CPIAUCSL", "cpi", "US", "us-households"),
        ("DPIC96", "disposable_income_real", "US", "us-households"),
        ("MORTGAGE30US", "mortgage_rate_pct", "US", "us-households"),
        ("UNRATE", "unemployment_pct", "US", "us-households"),
        ("WS_SPP", "hpi_nominal", "PT", "europe"),
        ("WS_SPP", "hpi_real", "ES", "europe"),
        ("ecb_", "yield_10y_pct", "PT", "europe"),
        ("estat_", "gdp_per_capita", "PT170", "europe"),
    ],
)
def test_real_downloads_match_the_series_prepared_separately(downloads, shared, file, series, geo, folder):
    [path] = (shared / "data" / folder / "macro").glob("*series.csv")
    expected = pd.read_csv(path, parse_dates=["period"]).query("series == @series and geo == @geo")
    found = downloads[downloads.source_file.str.contains(file)]
    both = expected.merge(found, on=["series", "geo", "period"])
    assert len(both) >= 20
    assert both.value_y.to_numpy() == pytest.approx(both.value_x.to_numpy(), abs=1e-3)


def test_real_downloads_keep_units_and_frequencies_apart(downloads):
    eurostat = downloads.query("source_file.str.contains('tipsho40') and series == 'hpi_nominal'")
    assert len(eurostat) == 2007
    assert eurostat[eurostat.period.dt.year == 2015].groupby("geo").value.mean().to_numpy() == pytest.approx(
        100, abs=0.1
    )
    oecd = downloads.query("source_file.str.contains('oecd') and series == 'hpi_real' and geo == 'BE'")
    assert set(oecd.frequency) == {"quarterly"}
    assert oecd.source_file.nunique() == 2
    assert 1e11 < downloads.query("series == 'gdp' and geo == 'PT'").value.max() < 1e12
