"""An independent scorer for the migration mart, by scipy's matrix exponential."""

import numpy as np
from scipy.linalg import expm

from lienhouse.studies.migration.specifications import ARREARS


def yearly_default(polynomials, state, vintage, n_years=3, is_ageing=False):
    """Cumulative default probability by year, from the three rows of one cell of intensity_models."""
    rows = polynomials.set_index(["from_state", "to_state"]).loc[list(ARREARS.moves)]
    low, high, constant, linear, square = (
        rows[name].to_numpy(dtype=float, na_value=blank)
        for name, blank in [
            ("min_vintage_months", -np.inf),
            ("max_vintage_months", np.inf),
            ("intercept", -np.inf),
            ("vintage", 0),
            ("vintage_squared", 0),
        ]
    )
    chances, path = np.eye(3)[ARREARS.states.index(state)], []
    for month in range(12 * n_years):
        seen = np.clip(vintage + month * is_ageing, low, high)
        chances = chances @ expm(ARREARS.generator(np.exp(constant + linear * seen + square * seen**2)))
        path.append(chances[2])
    return np.array(path[11::12])


def assert_losses_match_scipy(build, n_loans, is_ageing=False):
    """Recompute some loans' stress losses from core.loans and the fitted polynomials."""
    loans = build.query(
        """select loans.last_state, loans.last_balance, loans.indexed_value, scores.cost_share,
               date_diff('month', loans.contract_month, loans.last_month) as vintage, scores.loan_group,
               losses.fitted_specification, losses.fitted_segment, losses.default_probability, losses.expected_loss
           from core.loans as loans
           join migration.loan_scores as scores using (lender_id, loan_id)
           join migration.expected_losses as losses using (lender_id, loan_id)
           where scenario = 'stress' and expected_loss > 0
           qualify row_number() over (partition by last_state, losses.model_status order by loan_id) <= ?""",
        n_loans,
    )
    assert set(loans["last_state"]) == set(ARREARS.states)
    cells = build.query("from migration.intensity_models").groupby(["specification", "segment", "loan_group"])
    for loan in loans.itertuples():
        default = np.ones(3)
        if loan.last_state != "default":
            cell = cells.get_group((loan.fitted_specification, loan.fitted_segment, loan.loan_group))
            default = yearly_default(cell, loan.last_state, loan.vintage, is_ageing=is_ageing)
        values = loan.indexed_value * np.cumprod([0.826, 0.812, 1.005])
        lgd = np.minimum(1, np.maximum(0, 1 - values / loan.last_balance) + loan.cost_share)
        expected = [default[-1], np.diff(default, prepend=0) @ lgd * loan.last_balance]
        np.testing.assert_allclose([loan.default_probability, loan.expected_loss], expected, rtol=1e-9)
