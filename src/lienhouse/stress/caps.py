"""What new loans would have lost as they were granted, and as a lending cap would have left them."""

import numpy as np
import pandas as pd
import pyarrow as pa

from lienhouse.errors import InputError
from lienhouse.projection import project
from lienhouse.projection.drivers import ASSUMED_ORIGINAL_LTV, places_of
from lienhouse.projection.economy import Series, first_days, month_number, month_numbers
from lienhouse.projection.engine import KEY
from lienhouse.stress.capital import numbers
from lienhouse.stress.years import BASELINE, Engine

HISTORY = "history"
OUTCOMES = {"default_probability_lifetime": "defaults", "undiscounted_loss_lifetime": "loss"}
PROJECTED = pa.schema(
    dict.fromkeys(["cap", "basis", "segment", "scenario"], pa.string())
    | dict.fromkeys(["year", "n_stratum"], pa.int64())
    | dict.fromkeys(["bound_share", "defaults", "loss", "capped_defaults", "capped_loss"], pa.float64())
)
_FORM = ["basis", *KEY, "amount_kept", "payment_kept", "capped_term_months"]


def project_sample(engine: Engine, sample: pd.DataFrame, loans: pd.DataFrame, paths: dict[str, Series]) -> pa.Table:
    """One row per row of cap_sample and scenario: the loan's lifetime defaults and loss, with and without the cap."""
    if HISTORY in paths:
        raise InputError(f"No scenario can be named {HISTORY}, which stands for the economy that followed. Rename it.")
    if sample.empty:
        return PROJECTED.empty_table()
    # Many caps leave a loan alike, and all need it as it was granted, so each form of a loan is projected once.
    sample = sample.astype({"capped_term_months": float})
    granted = sample.assign(amount_kept=1.0, payment_kept=1.0, capped_term_months=np.nan)
    forms = pd.concat([granted, sample[sample["amount_kept"] > 0]])[_FORM].drop_duplicates(ignore_index=True)
    found = _outcomes(engine, forms.reset_index(names="form").merge(loans, on=KEY), paths).join(forms, on="form")
    capped = found.rename(columns={name: f"capped_{name}" for name in OUTCOMES.values()})
    rows = granted[_FORM].reset_index().merge(found, on=_FORM)[["index", "scenario", *OUTCOMES.values()]]
    rows = rows.join(sample, on="index").merge(capped, how="left", on=[*_FORM, "scenario"])
    rows.loc[~(rows["amount_kept"] > 0), ["capped_defaults", "capped_loss"]] = 0.0
    return pa.Table.from_pandas(rows, PROJECTED, preserve_index=False)


def _outcomes(engine: Engine, loans: pd.DataFrame, paths: dict[str, Series]) -> pd.DataFrame:
    is_latest = loans["basis"] == "latest"
    found = [_lifetime(engine, _lent_today(engine, loans[is_latest]), paths, engine.month)] if is_latest.any() else []
    past, followed = loans[~is_latest], {HISTORY: paths[BASELINE].after(engine.history)}
    for year, cohort in past.groupby("vintage_year"):
        # A year's loans share one economy, which is followed from the middle of that year.
        start = min(pd.Timestamp(year, 6, 1), pd.Timestamp(engine.month))
        found.append(_lifetime(engine, cohort.assign(month=cohort["origination_month"]), followed, start))
    return pd.concat(found, ignore_index=True)


def _lent_today(engine: Engine, loans: pd.DataFrame) -> pd.DataFrame:
    """The same loans, granted in the reporting month at the same margin over the market's rate."""
    (codes, places), granted = places_of(loans), month_numbers(loans["contract_month"])
    now, change = np.array([month_number(engine.month)]), np.zeros(len(loans))
    for code, place in enumerate(places):
        rates = engine.history.market_rate_pct(place, np.append(granted[codes == code], now))
        change[codes == code] = np.nan_to_num(rates[-1] - rates[:-1])
    today = first_days(now)[0]
    rate = np.maximum(numbers(loans, "interest_rate") + change / 100, 0)
    return loans.assign(month=today, contract_month=today, origination_month=today, interest_rate=rate)


def _lifetime(engine: Engine, loans: pd.DataFrame, paths: dict[str, Series], month: object) -> pd.DataFrame:
    new = as_capped(loans)
    found = project(
        engine.model, new, engine.history, paths, costs=engine.costs, reporting_month=month, with_flows=False
    )
    rows = found.loans[["scenario", *OUTCOMES]].rename(columns=OUTCOMES)
    return rows.assign(form=np.tile(loans["form"], len(paths)))


def as_capped(loans: pd.DataFrame) -> pd.DataFrame:
    """New loans on the same properties and incomes, with the amount, instalment and term that a cap leaves."""
    amount, payment = numbers(loans, "original_amount") * numbers(loans, "amount_kept"), numbers(loans, "payment_kept")
    ltv = numbers(loans, "original_ltv")
    return loans.assign(
        state="current",
        balance=amount,
        original_amount=amount,
        original_ltv=ltv * numbers(loans, "amount_kept"),
        collateral_value=numbers(loans, "original_amount") / np.where(ltv > 0, ltv, ASSUMED_ORIGINAL_LTV),
        instalment=numbers(loans, "instalment") * payment,
        debt_service_to_income_pct=numbers(loans, "debt_service_to_income_pct") * payment,
        term_months=np.fmin(numbers(loans, "term_months"), numbers(loans, "capped_term_months")),
        current_rate_pct=np.nan,
    )
