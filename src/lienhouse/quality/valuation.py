"""Checks on the series behind the valuation model, and on the overvaluation that it gives."""

from functools import partial

from lienhouse.quality.gate import Check, between

# The latest overvaluation sets one of the price corrections in the bank capital stress.
_check = partial(Check, marts_at_risk=("valuation", "households"))


def sample_checks() -> list[Check]:
    return [
        _check(
            "valuation_fundamentals_have_no_jump",
            "Income and the housing stock move by under 25% at a step. More suggests a new base or unit.",
            """select geo, term, quarter,
                   exp(level - lag(level) over (partition by geo, term order by quarter)) - 1 as change
               from (unpivot valuation_sample on log_income, log_housing_stock into name term value level)
               qualify change is not null""",
            between("change", -0.25, 0.25),
            "warning",
        ),
        _check(
            "valuation_real_rate_plausible",
            "The real mortgage rate lies between -25% and 25%.",
            "select geo, quarter, real_rate_pct from valuation_sample where real_rate_pct is not null",
            between("real_rate_pct", -25, 25),
            "warning",
        ),
    ]


def result_checks() -> list[Check]:
    return [
        _check(
            "valuation_scores_match_the_fit",
            "The gaps scored in SQL average zero, in logs, over the quarters fitted.",
            """select geo, avg(ln(real_index) - ln(fundamental_index)) as mean_gap
               from overvaluation where is_in_sample group by geo""",
            between("mean_gap", -1e-6, 1e-6),
            "failure",
        ),
        _check(
            "valuation_overvaluation_plausible",
            "Prices stay between half and twice their fundamental value.",
            "select geo, quarter, overvaluation from overvaluation where overvaluation is not null",
            between("overvaluation", -0.5, 1),
            "warning",
        ),
        _check(
            "valuation_robust_to_lags",
            "The last overvaluation fitted moves by under 10 points with the number of lags.",
            """select geo, min(last_gap) as lowest, max(last_gap) as highest, highest - lowest as spread
               from lag_choice join long_run_models using (geo) where is_equilibrium group by geo""",
            between("spread", 0, 0.1),
            "warning",
        ),
    ]
