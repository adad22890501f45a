import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lienhouse.errors import InputError
from lienhouse.quality.scenarios import scenario_checks
from support.gates import plant, statuses
from support.scenarios import calm, draw, history

ORDER = ["upside", "baseline", "adverse", "severe"]


@pytest.fixture(scope="module")
def empty(tmp_path_factory):
    return tmp_path_factory.mktemp("no-scenarios")


def test_a_short_calm_history_gets_the_minimum_severities_and_a_warning(empty):
    drawn = draw(empty)
    assert drawn.path["severe", "hpi_nominal", "US"][[0, 36]] == pytest.approx([200, 150])
    assert drawn.path["adverse", "hpi_nominal", "US"][36] == pytest.approx(180)
    assert drawn.path["severe", "unemployment_pct", "US"][[36, 72]] == pytest.approx([8, 6])
    assert drawn.path["severe", "yield_10y_pct", "US"][36] == pytest.approx(4)
    assert "under ten years" in drawn.warning["baseline"].iloc[0]


def test_a_region_follows_its_country_from_its_own_level(empty):
    drawn = draw(empty)
    assert drawn.path["severe", "hpi_nominal", "US-CA"][[0, 36]] == pytest.approx([500, 375])
    assert drawn.path["severe", "unemployment_pct", "US-CA"][36] == pytest.approx(9)


def test_severe_repeats_the_countrys_own_worst_years_and_ignores_what_came_after_the_book(empty):
    prices = np.interp(np.arange(264), [0, 60, 90, 239, 263], [100, 150, 90, 160, 20])
    jobless = np.interp(np.arange(264), [0, 60, 90, 239, 263], [5, 5, 14, 5, 40])
    macro = pd.concat(
        [history("hpi_nominal", "US", prices, "2021-12"), history("unemployment_pct", "US", jobless, "2021-12")]
    )
    drawn = draw(empty, macro)
    assert drawn.path["severe", "hpi_nominal", "US"][36] == pytest.approx(160 * 0.6)
    assert drawn.path["adverse", "hpi_nominal", "US"][36] == pytest.approx(160 * 0.6**0.5)
    assert drawn.path["severe", "unemployment_pct", "US"][36] >= 14


@given(st.integers(0, 10_000), st.integers(1, 400))
def test_the_scenarios_never_cross(empty, seed, n_months):
    walks = np.random.default_rng(seed).normal(0, 0.02, (2, n_months)).cumsum(axis=1)
    macro = pd.concat(
        [history("hpi_nominal", "US", 100 * np.exp(walks[0])), history("unemployment_pct", "US", 6 * np.exp(walks[1]))]
    )
    drawn = draw(empty, macro)
    for series, worse in [("hpi_nominal", -1), ("unemployment_pct", 1)]:
        paths = np.array([drawn.path[name, series, "US"] for name in ORDER])
        assert (worse * np.diff(paths, axis=0) > -1e-9).all()
        assert (paths > 0).all()
        assert len(set(paths[:, 0])) == 1


def test_a_book_with_no_series_still_gets_paths(empty):
    drawn = draw(empty, calm().iloc[:0])
    assert drawn.path["severe", "hpi_nominal", "US"][[0, 36]] == pytest.approx([100, 75])
    assert set(drawn.start_source) == {"assumed"}


def test_measured_overvaluation_is_corrected_and_undervaluation_is_not(empty):
    drawn = draw(empty, overvaluation=0.25)
    prices = [drawn.path[name, "hpi_nominal", "US"][36] for name in ("overvaluation_correction", "baseline")]
    assert prices[0] / prices[1] == pytest.approx(0.8)
    assert set(draw(empty, overvaluation=-0.1).index.get_level_values(0)) == set(ORDER)


def test_a_studys_scenario_is_projected_only_when_asked_for(small, empty):
    studies = small.query("from scenarios.study_paths where geo = (select min(geo) from scenarios.study_paths)")
    studies = studies.assign(geo="US")
    assert set(small.query("from scenarios.catalogue")["scenario"]) == set(ORDER)
    drawn = draw(empty, study_paths=studies, wanted=["migration_stress", "households_PT_tightening"])
    assert drawn.path["migration_stress", "hpi_nominal", "US"][24] == pytest.approx(200 * 0.826 * 0.812)
    assert drawn.path["households_PT_tightening", "yield_10y_pct", "US"][24] == pytest.approx(2 + 4.42)
    assert studies.query("scenario == 'lgd_lukewarm'")["value"].min() == pytest.approx(100 / 1.02**7)
    with pytest.raises(InputError, match="names 'stress', which is none of"):
        draw(empty, study_paths=studies, wanted=["stress"])


@pytest.mark.parametrize(
    ("check", "fault"),
    [
        ("scenarios_are_whole", "delete from paths where scenario = 'severe' and month(month) = 3"),
        ("scenarios_fit_the_book", "update catalogue set warning = 'It has ended.'"),
    ],
)
def test_each_check_fires_on_its_fault(small, check, fault):
    tables = {
        "paths": small.query("from scenarios.paths"),
        "catalogue": small.query("select scenario, null::varchar as warning from scenarios.catalogue").astype("string"),
    }
    [wanted] = [each for each in scenario_checks() if each.name == check]
    assert statuses([wanted], **tables) == {check: "pass"}
    assert statuses([wanted], **plant(tables, fault)) == {check: wanted.otherwise}
