"""The loss and the scores, as compiled SQL on made-up rows."""

import datetime as dt

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.sandbox import Sandbox

GRANTED, DEFAULTED, SOLD = dt.date(2010, 1, 1), dt.date(2012, 1, 1), dt.date(2014, 1, 1)


@pytest.fixture(scope="module")
def confiscation(demo):
    sandbox = Sandbox(demo)

    def lgd(value, index_at_sale, exposure, yield_pct):
        key = {"lender_id": "A", "loan_id": "1"}
        loan = {"country": "PT", "collateral_value": value, "origination_quarter": GRANTED, "nominal_price_geo": "PT"}
        default = {"default_month": DEFAULTED, "default_quarter": DEFAULTED, "exposure": exposure}
        prices = {"geo": "PT", "basis": "nominal", "quarter": [GRANTED, SOLD], "index_value": [100, index_at_sale]}
        rate = {"series": "yield_10y_pct", "geo": "PT", "month": DEFAULTED, "value": yield_pct}
        sandbox.fill(
            loans=pd.DataFrame([key | loan]),
            lgd_defaults=pd.DataFrame([key | default]),
            house_price_history=pd.DataFrame(prices),
            macro_months=pd.DataFrame([rate]),
        )
        return sandbox.run("lgd_confiscations").set_index("variant").loc["baseline"]

    return lgd


@pytest.mark.parametrize(
    ("index_at_sale", "yield_pct", "lgd"), [(90, 6, 0.17288374), (90, -0.3, 0.06505089), (130, 6, 0)]
)
def test_worked_values(confiscation, index_at_sale, yield_pct, lgd):
    assert confiscation(100_000, index_at_sale, 92_000, yield_pct)["lgd"] == pytest.approx(lgd, abs=5e-9)


@pytest.mark.parametrize(
    ("value", "exposure", "reason"), [(None, 1, "no_property_value"), (1, None, "no_exposure"), (1, 0, "no_exposure")]
)
def test_a_missing_input_gives_a_reason_and_no_loss(confiscation, value, exposure, reason):
    row = confiscation(value, 100, exposure, 1)
    assert pd.isna(row["lgd"])
    assert row["null_reason"] == reason


@given(st.floats(1e3, 1e7), st.floats(10, 300), st.floats(1e3, 1e7), st.floats(-2, 30))
def test_the_loss_is_a_share_that_falls_as_prices_rise(confiscation, value, index, exposure, yield_pct):
    low, high = (confiscation(value, each, exposure, yield_pct)["lgd"] for each in (index, index * 1.1))
    assert 0 <= high <= low < 1
