"""The summary extract of the Federal Reserve's Survey of Consumer Finances."""

import re
from dataclasses import replace

from lienhouse.intake.columns import Column, Layout
from lienhouse.intake.formats.archives import Source
from lienhouse.intake.formats.opening import open_grid
from lienhouse.intake.headers import name_matcher
from lienhouse.intake.mapping import Settings
from lienhouse.intake.sources.input_layout import amount, count, flag
from lienhouse.intake.table_plan import Plan, Publisher, plan_by_header, with_constants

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
    input_table="households",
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


def _plan(source: Source, settings: Settings) -> Plan:
    settings = with_constants(settings, survey_year(source.name))
    plan = plan_by_header(open_grid(source, settings, name_matcher(SCF, settings)), SCF, settings, ALIASES)
    return replace(plan, title="Survey of Consumer Finances", notes=NOTES[:], is_publishers=True)


PUBLISHERS = {"scf": Publisher((SCF,), _plan, gives={"scf.y1": {"households", "household_loans"}})}
