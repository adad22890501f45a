"""Errors on the terms that come from house prices or GDP, which all the loans of a place and quarter share."""

import numpy as np
import pandas as pd

from lienhouse.estimators.design import Term
from lienhouse.estimators.results import Fit, tidy

_SHARED_COLUMNS = ("hpa_", "volatility_", "gdp_per_capita")
#: With fewer years of origination, one price path says too little for any error to be trusted.
MIN_YEARS = 5


def shared_terms(fit: Fit, sources: dict[str, Term]) -> list[str]:
    """The fit's terms that are made from a shared series. A term such as above_1:hpa_q1 counts as its last part."""
    terms = {name: sources.get(name) or sources.get(name.partition(":")[2]) for name in fit.period_errors}
    return [
        name
        for name, term in terms.items()
        if term and any(column.startswith(_SHARED_COLUMNS) for column in (term.column_name, term.times or ""))
    ]


def price_term_errors(fit: Fit, terms: list[str]) -> pd.DataFrame:
    """Tidy rows with the largest of the fit's own error and its errors over periods."""
    n_years, own = fit.n_years or 0, fit.std_errors[terms].to_numpy()
    errors, reason = np.fmax(own, [fit.period_errors[term] for term in terms]), None
    if n_years < MIN_YEARS:
        errors = np.full(len(terms), np.nan)
        reason = f"An error needs loans from {MIN_YEARS} years of origination, and these come from {n_years}."
    rows = tidy(terms, fit.estimates[terms].to_numpy(), errors, df=max(n_years - 1, 1))
    return rows.assign(paper_std_error=own, n_years=n_years, reason=reason)
