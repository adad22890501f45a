import pytest

from lienhouse.estimators.irb import irb_risk_weight
from support.regression import reference


def test_matches_the_basel_table(shared):
    table, _ = reference(shared, "basel_irb")
    weights = [100 * irb_risk_weight(row.pd, row.lgd) for row in table.itertuples()]
    assert weights == pytest.approx(list(table["published_rw_pct"]), abs=0.01)


@pytest.mark.parametrize(("lgd", "weight"), [(0.25, 0.313327), (0.45, 0.563989)])
def test_worked_values(lgd, weight):
    assert irb_risk_weight(0.01, lgd) == pytest.approx(weight, abs=5e-7)
