"""Checks that hold for every study's fits and coefficients."""

from great_expectations.expectations import ExpectColumnValuesToBeInSet, ExpectColumnValuesToNotBeInSet

from lienhouse.quality.gate import Check, zero

FIT_STATUSES = ["ok", "warning", "fell_back", "not_converged", "not_estimable"]


def estimate_checks() -> list[Check]:
    return [
        Check(
            "fit_status_known",
            "Every fit has a known status, and a reason unless it is ok.",
            """select study, specification, segment,
                   case when status = 'ok' or reason != '' then status else 'no reason' end as status from fits""",
            ExpectColumnValuesToBeInSet(column="status", value_set=FIT_STATUSES),
            "failure",
        ),
        Check(
            "fits_converged",
            "Every fit converged. No result rests on one that did not.",
            "select study, specification, segment, status from fits where status != 'not_estimable'",
            ExpectColumnValuesToNotBeInSet(column="status", value_set=["not_converged"]),
            "warning",
        ),
        Check(
            "fits_without_caveat",
            "No fit fell back on a simpler model or carries a caveat. estimates.fits gives the reasons.",
            """select study, count(*) filter (status in ('fell_back', 'warning')) as n_with_caveat, count(*) as n_fits
               from fits where status != 'not_estimable' group by study""",
            zero("n_with_caveat"),
            "warning",
        ),
        Check(
            "estimates_possible",
            "No standard error is negative, every p-value is a probability, and intervals hold their estimates.",
            """select study, specification, segment, count(*) filter (
                   std_error < 0 or p_value not between 0 and 1 or conf_low > estimate or conf_high < estimate
               ) as n_impossible
               from coefficients group by all""",
            zero("n_impossible"),
            "failure",
        ),
        Check(
            "coefficients_have_fits",
            "Every coefficient belongs to a recorded fit.",
            """select study, specification, segment, count(*) filter (status is null) as n_orphans
               from coefficients left join fits using (study, specification, segment) group by all""",
            zero("n_orphans"),
            "failure",
        ),
    ]
