import pytest


def test_fannie_mae_pairs_and_spells(us_agency):
    pairs = us_agency.query(
        """from validation.pair_fit where (chain, segment, from_state) = ('three_state', 'all', 'performing')
           order by to_state desc"""
    )
    assert list(pairs["n_observed"]) == [9_519, 46, 0]
    assert pairs["n_expected"].sum() == pytest.approx(9_519 + 46)
    assert pairs["n_expected"].iloc[-1] > 1, "the chain expects jumps that arrears cannot make"
    first_spells = us_agency.value("select count(*) from validation.default_episodes where episode = 1")
    assert first_spells == us_agency.value("select count(*) from core.defaults where definition = 'eba'") > 0


def test_a_book_without_arrears_tests_its_losses_and_explains_the_rest(us_rmbs):
    assert (
        us_rmbs.value("select n_development + n_test from validation.backtest_cut_offs where measure = 'realised'")
        == 1_160
    )
    rows = us_rmbs.query("from validation.backtests where statistic in ('brier', 'rmse')").set_index("model")
    assert rows.at["housing_cycle_lgd.with_cycle", "beats_benchmark"]
    assert not rows.at["migration.repossession_lgd", "beats_benchmark"]
    assert rows.at["migration.scoring_order", "status"] == "not_estimable"
    assert rows.loc[rows["value"].isna(), "reason"].notna().all()
