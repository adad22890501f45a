"""Other downloads of the same series from the same publishers."""

import pytest

from support.workbooks import workbook

EUROSTAT = "DATAFLOW,LAST UPDATE,freq,purchase,unit,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\n"
BIS = (
    "Time Series Search Export,Last update,About\n,2026-02-19,none\n\n"
    "DATAFLOW_ID:Dataflow ID,KEY:Timeseries Key,FREQ:Frequency,REF_AREA:Reference area,TIME_PERIOD:Period,OBS_VALUE:V\n"
)
FHFA = "hpi_type,hpi_flavor,frequency,level,place_name,place_id,yr,period,index_nsa,index_sa\n"
SHEET = [
    ["Dataset:", "House price index [prc_hpi_q__custom_1]"],
    ["Time frequency", None, "Quarterly"],
    ["Purchases", None, "Total"],
    ["Unit of measure", None, "Quarterly index, 2015=100"],
    ["TIME", "2020-Q1", None, "2020-Q2"],
    ["GEO (Labels)"],
    ["Greece", ":", None, 7.5, "p"],
    ["p", "provisional"],
]
DOWNLOADS = {
    "labels": (
        EUROSTAT + 'ESTAT:PRC_HPI_Q(1.0),x,Quarterly,Total,"Quarterly index, 2010=100",Greece,2020-Q2,7.5,\n',
        "GR",
    ),
    "default view": (EUROSTAT + "ESTAT:PRC_HPI_Q$DEFAULTVIEW(1.0),x,Q,TOTAL,I15_Q,EL,2020-Q2,7.5,\n", "GR"),
    "bookmark": (
        EUROSTAT + "ESTAT:PRC_HPI_Q$DV_12(1.0),x,Q:Quarterly,TOTAL:Total,I15_Q:I,PT:Portugal,2020-Q2,7.5,\n",
        "PT",
    ),
    "spreadsheet": (workbook({"Sheet 1": SHEET}), "GR"),
    "BIS portal": (BIS + '"BIS,WS_SPP,1.0",Q.SE.N.628,Q:Quarterly,SE:Sweden,2020-06-30,7.5\n', "SE"),
    "FHFA master": (
        FHFA + "traditional,purchase-only,monthly,State,Iowa,IA,2020,4,1.5,\n"
        "traditional,all-transactions,quarterly,State,Iowa,IA,2020,2,7.5,\n"
        "traditional,all-transactions,quarterly,MSA,Town,12345,2020,2,2.5,\n",
        "US-IA",
    ),
}


@pytest.mark.parametrize("name", DOWNLOADS)
def test_a_download_is_a_house_price_index_with_no_mapping(land, name):
    content, geo = DOWNLOADS[name]
    rows = land({"macro/a": content}).rows("macro", "series, geo, period::varchar, value, frequency")
    assert [row[1:] for row in rows if row[0] == "hpi_nominal"] == [(geo, "2020-04-01", 7.5, "quarterly")]
