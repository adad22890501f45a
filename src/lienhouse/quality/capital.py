"""Checks on the capital figures in banks/, and on how they sit with the register."""

from functools import partial

from lienhouse.models import Settings
from lienhouse.quality.gate import Check, between, zero
from lienhouse.stress.assumptions import BANK_PROBLEMS

_check = partial(Check, marts_at_risk=("capital", "stress"))


def bank_checks() -> list[Check]:
    """For the gate on the inputs."""
    return [
        _check(
            "bank_capital_is_plausible",
            "In banks/, cet1 and pre_provision_profit are amounts in the unit of risk_weighted_assets.",
            f"select problem, (problem is not null)::integer as n_problems from ({BANK_PROBLEMS})",
            zero("n_problems"),
            "failure",
        ),
    ]


def capital_checks(settings: Settings) -> list[Check]:
    tolerance = settings["capital_exposure_tolerance"]
    return [
        _check(
            "every_allowance_has_its_risk_weights",
            "Every loan that has an allowance has both risk weights, from 0 to 1,250%.",
            """select lender_id, count(*) - count(*) filter (
                   standardised_risk_weight between 0 and 12.5 and irb_risk_weight between 0 and 12.5) as n_loans
               from weighed where null_reason is null group by lender_id""",
            zero("n_loans"),
            "failure",
        ),
        _check(
            "banks_agree_with_the_register",
            "A lender's mortgages in the register are within capital_exposure_tolerance of its mortgage_exposure in "
            "banks/. Otherwise its CET1 path sets the losses of one book against the capital of another.",
            """select lender_id, exposure, bank_mortgage_exposure,
                   exposure * scale / greatest(bank_mortgage_exposure, 0.01) - 1 as gap
               from lenders where bank_mortgage_exposure is not null and exposure + bank_mortgage_exposure > 0""",
            between("gap", -tolerance - 1e-9, tolerance + 1e-9),
            "warning",
        ),
        _check(
            "banks_are_the_registers_lenders",
            "Each bank_id in banks/ with mortgages is a lender_id with live loans, and the reverse. "
            "Others get no CET1 path.",
            """select coalesce(lender_id, bank_id) as lender_id, exposure,
                   case when bank_id is null then 'banks/' when lenders.lender_id is null then 'the register' end
                       as missing_from,
                   (missing_from is not null)::integer as n_missing
               from lenders full join banks on lender_id = bank_id
               where exists (from banks) and exists (from lenders)
                   and (lenders.lender_id is not null or mortgage_exposure > 0)""",
            zero("n_missing"),
            "warning",
        ),
        _check(
            "mortgages_weigh_less_than_their_bank",
            "A lender's mortgages have lower risk-weighted assets than banks/ gives for the whole bank. If not, its "
            "capital_approach or a unit is wrong.",
            """select lender_id, approach, exposure, scale * risk_weighted_assets / bank_risk_weighted_assets as share
               from lenders where bank_risk_weighted_assets is not null""",
            between("share", 0, 1),
            "warning",
        ),
    ]
