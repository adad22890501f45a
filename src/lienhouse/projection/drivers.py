"""What is known of a loan at the start of a month. The fit, the back-tests and the projection all start from here."""

from collections.abc import Callable, Iterable
from functools import partial

import numpy as np
import pandas as pd

from lienhouse.errors import InputError
from lienhouse.projection.attributes import with_attributes
from lienhouse.projection.economy import GROWTH, PRICES, Place, Series, month_numbers
from lienhouse.projection.states import OPENING_STATES

#: The drivers that change for each loan as the projection runs, in the kernel's order.
MOVING_DRIVERS = (
    "current_ltv_pct",
    "loan_age_months",
    "rate_incentive_pct",
    "current_debt_service_pct",
    "is_just_reset",
)
#: Columns of core.loans that tell how a loan's story ended.
OUTCOMES = (
    *("is_defaulted", "default_date", "resolution_date", "realised_loss", "book_status", "is_live", "last_month"),
    *("n_months_reported", "exit_month", "exit_reason", "last_state", "last_state_month", "last_balance"),
    *("last_balance_month", "indexed_value", "indexed_value_quarter", "from_state", "to_state", "severity"),
    *("last_days_past_due", "is_in_default", "default_reason", "in_default_since", "is_under_forbearance"),
    *("is_on_watch_list", "current_rate_pct"),
)
REQUIRED = ("loan_id", "month", "balance", "contract_month", "original_amount", "country")
#: The other columns that the drivers and the shipped terms read. A frame that lacks one is taken not to know it.
OPTIONAL = (
    *(
        "lender_id",
        "place",
        "origination_month",
        "collateral_value",
        "term_months",
        "interest_rate",
        "current_rate_pct",
    ),
    *("rate_type", "fixed_period_months", "is_interest_only", "is_balloon", "instalment", "annual_income"),
    *("debt_service_to_income_pct", "prior_liens", "insured_share_pct", "credit_score", "buyer_type", "purpose"),
    *("is_low_documentation", "months_in_default", "was_in_default", "has_arrears_status", "state"),
    "can_cure",
)
#: The series that the shipped terms read, which a book may lack.
USUAL_SERIES = (GROWTH, "unemployment_pct")

ASSUMED_TERM_MONTHS = 360
ASSUMED_RATE_PCT = 4.0
ASSUMED_DEBT_SERVICE_PCT = 30.0
ASSUMED_ORIGINAL_LTV = 0.8
#: A loan past its term is given this long, with its balance held.
MONTHS_PAST_TERM = 12
#: A loan whose last report is older than this is flagged, since it is projected as it stood then.
MONTHS_UNTIL_STALE = 3
#: A fixed period counts as just ended for this long.
MONTHS_JUST_RESET = 6
#: The debt of a loan that defaults later is taken as its scheduled balance of this many months before.
DEBT_LAG_MONTHS = 24
LONGEST_TERM_MONTHS = 600
#: Rates are held above this, so that the annuity formula holds at a rate of zero.
LEAST_RATE_PCT = 0.001
NEVER = 1e6


def series_among(columns: Iterable[str], history: Series) -> list[str]:
    return sorted(name for name in set(columns) if name in USUAL_SERIES or name in history)


def places_of(loans: pd.DataFrame) -> tuple[np.ndarray, list[Place]]:
    """Each loan's position in the list of places."""
    country_codes, countries = pd.factorize(loans["country"])
    region_codes, regions = pd.factorize(loans["place"])
    pairs, codes = np.unique(country_codes * len(regions) + region_codes, return_inverse=True)
    return codes, [(countries[pair // len(regions)], regions[pair % len(regions)]) for pair in pairs]


def instalment_share(rate_pct: np.ndarray, term_months: np.ndarray, amortises: np.ndarray) -> np.ndarray:
    """The monthly instalment on one unit lent."""
    rate = rate_pct / 1200
    return np.where(amortises, rate / -np.expm1(-term_months * np.log1p(rate)), rate)


def with_drivers(
    loans: pd.DataFrame, history: Series, columns: Iterable[str] = (), economy_month: int | None = None
) -> pd.DataFrame:
    """The loans with their drivers in `month`, and with the series and attributes among `columns`.

    `economy_month` dates prices and rates for all the loans, where their own last reports differ.
    """
    loans = completed(loans)
    number = partial(_numbers, loans)
    month, contracted = month_numbers(loans["month"]), month_numbers(loans["contract_month"])
    granted = np.fmax(contracted, month_numbers(loans["origination_month"]))
    now = month if economy_month is None else np.full(len(loans), float(economy_month))
    codes, places = places_of(loans)
    members = np.split(np.argsort(codes, kind="stable"), np.cumsum(np.bincount(codes)))[:-1]

    def look_up(read: Callable[[Place, np.ndarray], np.ndarray], months: np.ndarray) -> np.ndarray:
        values = np.empty(len(loans))
        for place, rows in zip(places, members, strict=True):
            values[rows] = read(place, months[rows])
        return values

    prices = partial(history.at, PRICES)
    indexation = look_up(prices, now) / look_up(prices, np.minimum(granted, now))
    collateral = np.where(number("collateral_value") > 0, number("collateral_value"), np.nan)
    value = _known(collateral, number("original_amount") / ASSUMED_ORIGINAL_LTV) * _known(indexation, 1.0)

    stated_term = np.where(number("term_months") > 0, number("term_months"), np.nan)
    age, term = np.maximum(month - contracted, 0), np.ceil(_known(stated_term, ASSUMED_TERM_MONTHS))
    amortises = (number("is_interest_only") != 1) & (number("is_balloon") != 1)
    market_now, market_then = look_up(history.market_rate_pct, now), look_up(history.market_rate_pct, contracted)
    stated_note, stated_now = 100 * number("interest_rate"), number("current_rate_pct")
    note = np.maximum(_known(stated_note, stated_now, market_then, ASSUMED_RATE_PCT), LEAST_RATE_PCT)
    fixed_months = number("fixed_period_months")
    floats = loans["rate_type"].isin(["tracker", "variable"]).to_numpy()
    reset_age = np.where((fixed_months > 0) & (fixed_months < term), fixed_months, np.where(floats, 0, NEVER))
    is_floating = age >= reset_age
    # A floating loan keeps the margin over the market that it had at origination.
    floating_rate = _known(np.where(is_floating, stated_now, np.nan), note + _known(market_now - market_then, 0.0))
    rate = np.maximum(np.where(is_floating, floating_rate, _known(stated_now, note)), LEAST_RATE_PCT)
    market = _known(np.where(np.isnan(stated_note) & np.isnan(stated_now), np.nan, market_now), rate)

    income = np.where(number("annual_income") > 0, number("annual_income"), np.nan)
    debt_service = _known(number("debt_service_to_income_pct"), 1200 * number("instalment") / income)
    per_instalment = _known(debt_service, ASSUMED_DEBT_SERVICE_PCT) / instalment_share(note, term, amortises)
    own_ltv, lien_ltv = 100 * number("balance") / value, 100 * _known(number("prior_liens"), 0.0) / value

    series = {
        name: look_up(history.growth_pct if name == GROWTH else partial(history.at, name), now)
        for name in series_among(columns, history)
    }
    drivers = {
        "current_ltv_pct": own_ltv + lien_ltv,
        "loan_age_months": age,
        "rate_incentive_pct": rate - market,
        "current_debt_service_pct": per_instalment * instalment_share(rate, term, amortises),
        "is_just_reset": ((reset_age > 0) & is_floating & (age < reset_age + MONTHS_JUST_RESET)).astype(float),
        "spread_at_origination_pct": stated_note - market_then,
        "growth_before_origination_pct": look_up(partial(history.growth_pct, years=3), granted),
        "own_ltv_pct": own_ltv,
        "lien_ltv_pct": lien_ltv,
        "full_term_months": term,
        "remaining_months": np.where(term > age, np.minimum(term - age, LONGEST_TERM_MONTHS), MONTHS_PAST_TERM),
        "amortises": amortises,
        "reset_age_months": reset_age,
        "rate_pct": rate,
        "floating_rate_pct": floating_rate,
        "market_rate_pct": market,
        "discount_rate_pct": np.maximum(_known(stated_now, note), 0),
        "debt_service_per_instalment": per_instalment,
        "lacks_property_value": np.isnan(collateral),
        "lacks_price_index": np.isnan(indexation),
        "lacks_term": np.isnan(stated_term),
        "lacks_interest_rate": np.isnan(stated_note) & np.isnan(stated_now),
        "is_stale": now - month > MONTHS_UNTIL_STALE,
        "is_past_term": term <= age,
        "lacks_debt_service": np.isnan(debt_service),
    }
    added = pd.DataFrame(series | drivers, index=loans.index)
    loans = with_attributes(loans, columns, added.columns)
    return pd.concat([loans.drop(columns=added.columns, errors="ignore"), added], axis=1)


def completed(loans: pd.DataFrame) -> pd.DataFrame:
    """The loans with every column that the drivers read."""
    if lacking := [name for name in REQUIRED if name not in loans]:
        raise InputError(f"The loans to project have no column {lacking[0]}. They need {', '.join(REQUIRED)}.")
    for name in ("month", "contract_month", "original_amount", "country"):
        if loans[name].isna().any():
            raise InputError(f"The loan {loans['loan_id'][loans[name].isna()].iloc[0]} has no {name}.")
    loans = loans.reset_index(drop=True).assign(**{name: np.nan for name in OPTIONAL if name not in loans})
    state = loans["state"].astype("str").fillna("current")
    if not (is_known := state.isin(OPENING_STATES)).all():
        raise InputError(
            f"The loan {loans['loan_id'][~is_known].iloc[0]} has the state {state[~is_known].iloc[0]}. "
            f"Use one of {', '.join(OPENING_STATES)}."
        )
    return loans.assign(
        state=state,
        lender_id=loans["lender_id"].astype("str").fillna("unknown"),
        place=loans["place"].astype("str").fillna(loans["country"]),
        was_in_default=(_numbers(loans, "was_in_default") == 1) | (state == "cured"),
        has_arrears_status=_numbers(loans, "has_arrears_status") != 0,
        # With no arrears no cure can be seen, and the losses that the book reports already allow for cures.
        can_cure=_known(_numbers(loans, "can_cure"), _numbers(loans, "has_arrears_status")) != 0,
        months_in_default=_known(_numbers(loans, "months_in_default"), 0.0),
    )


def _numbers(loans: pd.DataFrame, name: str) -> np.ndarray:
    try:
        return loans[name].to_numpy(dtype=float, na_value=np.nan)
    except (TypeError, ValueError) as error:
        raise InputError(f"The column {name} of the loans to project must hold numbers: {error}.") from error


def _known(values: np.ndarray, *others: np.ndarray | float) -> np.ndarray:
    """The first that is not NaN."""
    for other in others:
        values = np.where(np.isnan(values), other, values)
    return values
