"""The mart on real files, against figures from a separate calculation."""

import pytest


def test_fannie_mae_pairs(us_agency):
    counts = us_agency.query(
        "select from_state, to_state, gap_months, sum(n_pairs)::int from migration.transition_counts group by all"
    )
    assert set(counts.itertuples(index=False, name=None)) == {
        ("performing", "performing", 1, 9519),
        ("performing", "impaired", 1, 46),
        ("impaired", "performing", 1, 23),
        ("impaired", "impaired", 1, 224),
        ("impaired", "default", 1, 21),
        ("default", "default", 1, 594),
    }


@pytest.mark.parametrize(
    ("estimator", "expected"),
    [("duration", [0.0048092, 0.0858209, 0.0783582]), ("panel", [0.0050447, 0.0938723, 0.0782382])],
)
def test_fannie_mae_intensities(us_agency, estimator, expected):
    rows = us_agency.query(
        """select intensity from migration.intensities
           where specification = 'unconditional' and segment = 'all' and estimator = ?
           order by from_state desc, to_state desc""",
        estimator,
    )
    assert list(rows["intensity"]) == pytest.approx(expected, abs=5e-8)


def test_fannie_mae_live_loans_are_valued_on_pooled_models(us_agency):
    losses = us_agency.query("from migration.expected_losses where scenario = 'baseline'")
    assert len(losses) == us_agency.value("select count(*) from core.loans where is_live") > 0
    assert losses["expected_loss"].notna().all()
    assert set(losses["model_status"]) == {"fell_back", "in_default"}


def test_loans_without_arrears_are_listed_but_not_valued(us_rmbs):
    assert us_rmbs.value("select count(*) from migration.intensities where intensity is not null") == 0
    assert us_rmbs.value("select count(*) from migration.expected_losses where null_reason = 'no_state'") > 0
    assert us_rmbs.value("select status from quality.coverage where analysis = 'migration_panel_curves'") == "not_run"


def test_a_folder_without_loans_gives_empty_tables(us_households):
    assert us_households.value("select count(*) from migration.default_curves") == 0
    assert us_households.value("select count(*) from migration.expected_losses") == 0
