"""Both studies on real files."""

import json
import shutil

import numpy as np
import pandas as pd
import pytest

from lienhouse.demo.truth import REGISTER
from support.lgd import ONLY_LGD, estimates, fits, write_register

PORTUGAL = ["PT170", "PT11A", "PT150", "PT112", "PT16E", "PT185", "PT200", "PT300"]


@pytest.fixture(scope="module")
def europe(build_once, shared):
    def write(folder):
        write_register(folder, 4_000)
        shutil.rmtree(folder / "macro")
        shutil.copytree(shared / "data" / "europe" / "macro", folder / "macro", copy_function=shutil.copyfile)
        (folder / "macro").chmod(0o755)
        for path in (folder / "loans").iterdir():
            loans = pd.read_csv(path, dtype=str)
            regions = loans["region"].map(dict(zip(REGISTER.region_shares, PORTUGAL, strict=True)))
            loans.assign(country="PT", region=regions).to_csv(path, index=False)

    return build_once("lgd_europe", write, *ONLY_LGD)


@pytest.mark.parametrize(
    ("variant", "price_geo", "yield_geo"),
    [("baseline", "PT", "PT"), ("german_yield", "PT", "DE"), ("spanish_prices", "ES", "PT")],
)
def test_european_losses_and_lags_match_a_separate_calculation(europe, shared, variant, price_geo, yield_geo):
    macro = pd.read_csv(shared / "data" / "europe" / "macro" / "europe_series.csv", parse_dates=["period"])
    series = macro.set_index(["series", "geo", "period"])["value"].sort_index()
    rows = europe.query(
        """from lgd.losses join core.loans using (lender_id, loan_id)
           join (select variant, lender_id, loan_id, hpa_q24 from lgd.collateral_sample)
               using (variant, lender_id, loan_id)
           where measure = 'confiscation' and variant = ?""",
        variant,
    )

    def index(name, dates, quarters_on):
        return series[name, price_geo].reindex((dates.dt.to_period("Q") + quarters_on).dt.start_time).to_numpy()

    granted = rows["origination_quarter"]
    growth = index("hpi_nominal", rows["default_month"], 8) / index("hpi_nominal", granted, 0)
    yields = series["yield_10y_pct", yield_geo].reindex(rows["default_month"]).to_numpy() / 100
    recovery = rows["collateral_value"] * growth * 0.95 / (1 + yields) ** 2
    assert rows["lgd"].count() == len(rows) > 500
    np.testing.assert_allclose(rows["lgd"], (1 - recovery / rows["exposure"]).clip(lower=0), atol=1e-12)
    lag = (index("hpi_real", granted, -24) / index("hpi_real", granted, -25)) ** 4 - 1
    np.testing.assert_allclose(rows["hpa_q24"], lag, atol=1e-12)


def test_europe_runs_all_but_the_swap_variant_which_names_its_need(europe):
    full = fits(europe).loc["full"]
    assert list(full.index[full["status"] == "not_estimable"]) == ["swap_2y"]
    assert "no_discount_rate" in full.loc["swap_2y", "reason"]
    need = europe.value("select reason from steps.lgd_coverage where analysis = 'collateral_lgd.losses.swap_2y'")
    assert "swap_2y_pct for PT" in need
    assert {"gdp_per_capita", "n_lenders"} <= set(estimates(europe, "full", "baseline").index)
    means = europe.query("select variant, avg(lgd) as lgd from lgd.collateral_sample group by all")
    means = means.set_index("variant")["lgd"]
    assert means["german_yield"] < means["baseline"] < means["spanish_prices"]


def test_rmbs_realised_losses(us_rmbs):
    counts = us_rmbs.query(
        """select count(*) as n, count(lgd) as n_known, avg(lgd) as mean,
               count(*) filter (null_reason = 'open_workout') as n_open
           from lgd.losses where measure = 'realised'"""
    )
    assert counts.iloc[0].to_dict() == pytest.approx({"n": 1524, "n_known": 1160, "mean": 0.5883055, "n_open": 364})
    missing = us_rmbs.query("from lgd.missing_values where specification = 'with_cycle_clustered'")
    assert missing.set_index("variable")["n_rows"].to_dict() == {"interest_rate_pct": 228, "region": 6}


def test_rmbs_uses_reported_defaults_and_clusters_by_region(us_rmbs):
    assert us_rmbs.value("select list(distinct definition) from lgd.losses") == ["reported"]
    cycle = fits(us_rmbs).loc["cycle", "baseline"]
    assert (cycle["status"], cycle["n_obs"], cycle["n_clusters"]) == ("fell_back", 1515, 50)
    assert json.loads(cycle["settings"])["cluster_by"] == "region"


def test_rmbs_signs_are_those_in_the_docs(us_rmbs):
    published = us_rmbs.query("from lgd.model_terms where model = 'published'").set_index("term")["estimate"]
    fitted = estimates(us_rmbs, "with_cycle", "all")["estimate"].drop("intercept")
    assert len(fitted) == 16
    assert set(fitted.index[fitted * published[fitted.index] < 0]) == {"hpa_lag3", "hpa_lag4", "hpa_lag6"}
    cycle = estimates(us_rmbs, "full", "baseline")["estimate"].filter(like="hpa_q")
    assert set(cycle.index[cycle < 0]) == {"hpa_q1", "hpa_q16"}


def test_agency_losses_are_too_few_to_fit_but_its_loans_are_scored(us_agency):
    assert us_agency.value("select sum(loss) from lgd.losses where measure = 'realised'") == pytest.approx(1_428_607.31)
    assert fits(us_agency).loc[("with_cycle", "all"), "status"] == "not_estimable"
    counts = us_agency.value("select [count(lgd_published), count(lgd_fitted)] from lgd.loan_scores")
    assert counts == [10_008, 0]


def test_a_folder_without_loans_gives_reasons_and_the_published_scenarios(us_households):
    assert set(fits(us_households)["status"]) == {"not_estimable"}
    assert us_households.value("select count(*) from lgd.losses") == 0
    with us_households.connect(private=True) as con:
        ran = con.sql("select analysis from steps.lgd_coverage where status != 'not_run' or reason is null")
        assert ran.fetchall() == [("housing_cycle_lgd.scenarios.published",)]
