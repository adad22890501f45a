"""Draws scenarios from files and a made-up economy, with no dbt."""

import numpy as np
import pandas as pd
from xlsxwriter import Workbook

from lienhouse.intake.scenarios import read_scenarios
from lienhouse.scenarios.paths import draw_paths
from support.builds import PROJECT

SEVERITIES = pd.read_csv(PROJECT / "seeds" / "scenarios" / "scenario_severities.csv")
HEADER = "scenario,series,geo,period,value\n"


def history(series, geo, values, last="2019-12"):
    months = pd.date_range(end=last, periods=len(values), freq="MS")
    return pd.DataFrame({"series": series, "geo": geo, "month": months, "value": values})


def calm(country="US", last="2019-12"):
    """Two flat years, for a country and one of its regions."""
    levels = [
        ("hpi_nominal", country, 200),
        ("hpi_nominal", f"{country}-CA", 500),
        ("unemployment_pct", country, 4),
        ("unemployment_pct", f"{country}-CA", 5),
        ("yield_10y_pct", country, 2),
    ]
    return pd.concat(history(series, geo, np.full(24, float(level)), last) for series, geo, level in levels)


def write(folder, name, content):
    """Text, or a workbook given as rows by sheet."""
    path = folder / "scenarios" / name
    path.parent.mkdir(exist_ok=True)
    if isinstance(content, str):
        path.write_text(content)
        return
    with Workbook(path) as book:
        for title, rows in content.items():
            sheet = book.add_worksheet(title)
            for line, row in enumerate(rows):
                sheet.write_row(line, 0, row)


def draw(folder, macro=None, country="US", month="2019-12", overvaluation=None, study_paths=None, wanted=()):
    """The paths, by scenario, series and geo."""
    places = [country, f"{country}-CA", f"{country}-NY"]
    book = pd.DataFrame({"country": country, "lineage": [[place, country] for place in places]})
    gaps = {"geo": [country], "quarter": [pd.Timestamp(month)], "overvaluation": [overvaluation or np.nan]}
    no_studies = pd.DataFrame(columns=["scenario", "series", "geo", "month", "value", "source"])
    table = draw_paths(
        book.assign(reporting_month=pd.Timestamp(month)),
        calm(country, month) if macro is None else macro,
        SEVERITIES,
        read_scenarios(folder).to_pandas(),
        pd.DataFrame(gaps),
        no_studies if study_paths is None else study_paths,
        wanted,
    )
    return table.to_pandas().set_index(["scenario", "series", "geo"]).sort_index()
