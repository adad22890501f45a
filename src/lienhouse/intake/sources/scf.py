"""The summary extract of the Federal Reserve's Survey of Consumer Finances."""

import re

from lienhouse.intake.columns import Column, Layout
from lienhouse.intake.sources.input_layout import amount, count, flag

_AMOUNTS = ["foodhome", "foodaway", "fooddelv", "rent"]
_DEBTS = ["mrthel", "ccbal", "install", "odebt", "othloc", "mortpay", "conspay", "revpay"]

SCF = Layout(
    "scf",
    (
        count("survey_year", required=True),
        count("yy1", required=True),
        count("y1", required=True),
        Column("wgt", required=True, positive=True),
        Column("income", required=True),
        *map(count, ["married", "kids", "housecl"]),
        flag("late60"),
        *map(amount, _AMOUNTS),
        *(amount(name, required=True) for name in _DEBTS),
    ),
    key=("survey_year", "y1"),
)
# The 1989 wave names its identifiers differently.
ALIASES = {"xx1": "yy1", "x1": "y1"}

NOTES = [
    "Weights are multiplied by the number of implicates, so that each implicate sums to the population.",
    "Mortgage debt is MRTHEL, on the main residence. Its payment, MORTPAY, also covers other homes.",
    "Arrears are LATE60 (60 days late on any debt), taken to apply to each kind of debt that is held.",
    "Adults are the respondent and any partner; KIDS, of any age, count as children.",
]


def survey_year(file: str) -> dict[str, str]:
    """The extract has no column for its year; the name, such as SCFP2022.csv, has it."""
    years = re.findall(r"(?<!\d)(?:19|20)\d\d(?!\d)", file)
    return {"survey_year": years[-1]} if years else {}
