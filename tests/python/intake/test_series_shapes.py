"""The publishers' shapes and series for which no real download is at hand."""

from datetime import date

import pytest

from lienhouse.errors import InputError

EUROSTAT = "DATAFLOW,LAST UPDATE,freq,purchase,unit,geo,TIME_PERIOD,OBS_VALUE\n"
OECD = "STRUCTURE,STRUCTURE_ID,ACTION,REF_AREA,FREQ,MEASURE,UNIT_MEASURE,TIME_PERIOD,OBS_VALUE,BASE_PER\n"
SHAPES = {
    "bis.csv": (
        "DATAFLOW,FREQ,REF_AREA,VALUE,UNIT_MEASURE,TIME_PERIOD,OBS_VALUE,UNIT_MULT\n"
        "BIS:WS_SPP(1.0),Q,PT,N,628,2020-Q2,140.125,0\n",
        ("hpi_nominal", "PT", 140.125, "2010=100"),
    ),
    "bis_labels.csv": (
        "STRUCTURE,STRUCTURE_ID,ACTION,FREQ:Frequency,REF_AREA:Reference area,VALUE:Value,"
        "UNIT_MEASURE:Unit of measure,TIME_PERIOD:Time period or range,OBS_VALUE:Observation Value\n"
        'dataflow,BIS:WS_SPP(1.0): Prices,I,Q: Quarterly,PT: Portugal,R: Real,"628: Index, 2010 = 100",2020-Q2,120\n',
        ("hpi_real", "PT", 120, "2010=100"),
    ),
    "bis_api.csv": (
        "FREQ,REF_AREA,VALUE,UNIT_MEASURE,UNIT_MULT,BREAKS,TIME_PERIOD,OBS_VALUE\nQ,PT,N,628,0,,2020-Q2,140\n",
        ("sdmx_n_628_0", "PT", 140, None),  # nothing says which table it is, so it is not taken for a known one
    ),
    "ecb.csv": (
        "KEY,FREQ,REF_AREA,IR_TYPE,TIME_PERIOD,OBS_VALUE\nIRS.M.DE.L.L40.CI.0000.EUR.N.Z,M,DE,L,2020-04,-0.45\n",
        ("yield_10y_pct", "DE", -0.45, None),
    ),
    "estat_prc_hpi_q.tsv": (
        "freq,purchase,unit,geo\\TIME_PERIOD\t2020-Q1 \t2020-Q2 \nQ,TOTAL,I15_Q,EL\t: \t121.5 p\n",
        ("hpi_nominal", "GR", 121.5, "2015=100"),
    ),
    "oecd.csv": (
        OECD + "DATAFLOW,OECD.ECO.MPD:DSD_AN_HOUSE_PRICES@DF_HOUSE_PRICES(1.0),I,BEL,Q,HPI,IX,2020-Q2,119.5,2015\n",
        ("hpi_nominal", "BE", 119.5, "2015=100"),
    ),
    "oecd_stat.csv": (
        "COU,IND,TIME,Reference Period Code,Value\nBEL,HPI,2020-Q2,2015_100,119.5\n",
        ("hpi_nominal", "BE", 119.5, "2015=100"),
    ),
    "hpi_po_state.txt": (
        "state\tyr\tqtr\tindex_nsa\tindex_sa\tWarning\nNV\t2020\t2\t280.25\t279.5\t\n",
        ("hpi_nominal", "US-NV", 280.25, None),
    ),
}


@pytest.mark.parametrize("name", SHAPES)
def test_a_shape(land, name):
    content, expected = SHAPES[name]
    rows = land({f"macro/{name}": content}).rows("macro", "period, series, geo, value, base")
    assert rows == [(date(2020, 4, 1), *expected)]


def test_eurostats_yearly_tables(land):
    files = {
        "macro/a.csv": EUROSTAT + "ESTAT:PRC_HPI_A(1.0),x,A,TOTAL,I15_A_AVG,PT,2020,154.5\n",
        "macro/estat_nama_10r_2gdp.tsv": "freq,unit,geo\\TIME_PERIOD\t2020 \n"
        "A,EUR_HAB,PT17\t25000 \nA,MIO_EUR,PT17\t71432.125 e\n",
    }
    assert land(files).rows("macro", "series, geo, value, frequency") == [
        ("hpi_nominal", "PT", 154.5, "yearly"),
        ("gdp_per_capita", "PT17", 25_000, "yearly"),
        ("gdp", "PT17", 71_432_125_000, "yearly"),
    ]


def test_freds_series(land):
    known = {
        "CPIAUCNS": ("cpi", "US", 2.125),
        "DSPIC96": ("disposable_income_real", "US", 2.125),
        "GDP": ("gdp", "US", 2_125_000_000),
        "GS10": ("yield_10y_pct", "US", 2.125),
        "DGS10": ("yield_10y_pct", "US", 2.125),
        "USSTHPI": ("hpi_nominal", "US", 2.125),
        "NVSTHPI": ("hpi_nominal", "US-NV", 2.125),
        "CAUR": ("unemployment_pct", "US-CA", 2.125),
        "QCAN628BIS": ("hpi_nominal", "CA", 2.125),
        "QPTR628BIS": ("hpi_real", "PT", 2.125),
        "IRLTLT01PTM156N": ("yield_10y_pct", "PT", 2.125),
    }
    landed = land({f"macro/{code}.csv": f"observation_date,{code}\n2020-04-01,2.125\n" for code in known})
    assert landed.rows("macro", "series, geo, value") == [known[code] for code in sorted(known)]


def test_an_observation_with_no_place_is_named(land):
    with pytest.raises(InputError, match=r"a\.csv, line 2: geo is missing"):
        land({"macro/a.csv": EUROSTAT + "ESTAT:PRC_HPI_A(1.0),x,A,TOTAL,I15_A_AVG,,2020,154.5\n"})
