"""An analyst adds a specification, a band, a variant, a subsample and a scenario as the docs say."""

import re

import pytest

from support.builds import PROJECT
from support.lgd import ONLY_LGD, assert_scores_equal_the_fit, estimates, fits, write_register

#: In the docs, a CSV block comes right after the name of its seed.
EXAMPLE = re.compile(r"`(\w+\.csv)`[^`]*:\n\n```csv\n(.*?)```", re.DOTALL)
REPLACED = {"ltv_bands.csv": "50_to_70,2,50,70,false,true\n"}


def write_examples(folder):
    write_register(folder, 4_000)
    (folder / "assumptions").mkdir(exist_ok=True)
    seeds = {}
    for page in ("collateral-lgd.md", "housing-cycle-lgd.md"):
        for name, rows in EXAMPLE.findall((PROJECT / "docs" / "methods" / page).read_text()):
            [shipped] = (PROJECT / "seeds").rglob(name)
            seeds[name] = seeds.get(name, shipped.read_text().replace(REPLACED.get(name, ""), "")) + rows
    for name, text in seeds.items():
        (folder / "assumptions" / name).write_text(text)


@pytest.fixture(scope="module")
def extended(build_once):
    variables = "{threshold_specification: buyers, threshold_bootstrap_draws: 0}"
    return build_once("lgd_extended", write_examples, *ONLY_LGD, "--vars", variables)


def test_a_new_specification_is_fitted_and_can_be_searched_with_its_effects(extended):
    assert "buy_to_let" in estimates(extended, "buyers", "baseline").index
    found = fits(extended)
    assert '"effects": ["region"]' in found.loc[("threshold_all", "baseline"), "settings"]
    assert extended.value("select [count(threshold), count(p_value)] from lgd.thresholds") == [24, 0]


def test_a_new_band_becomes_a_term(extended):
    terms = set(estimates(extended, "full", "baseline").index)
    assert {"ltv_50_to_60", "ltv_60_to_70"} <= terms
    assert "ltv_50_to_70" not in terms


def test_a_new_variant_covers_only_its_country(extended):
    assert extended.value(
        "select list(distinct country) from lgd.collateral_sample where variant = 'swap_at_home'"
    ) == ["XA"]
    assert fits(extended).loc[("full", "swap_at_home"), "n_obs"] > 0


def test_a_new_subsample_and_scenario_are_run(extended):
    found = fits(extended).loc["with_cycle", "n_obs"]
    assert 0 < found["since_2009"] < found["all"]
    assert extended.value("select count(lgd) from lgd.scenarios where scenario = 'steady_fall'") == 2


def test_new_terms_reach_the_scores(extended):
    assert {"log_score", "rate_tracker"} <= set(estimates(extended, "with_cycle", "all").index)
    assert_scores_equal_the_fit(extended)
