"""The demo's true parameters. Each class says how far a fit can be expected to recover them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any


def _fixed(values: Mapping[str, float]) -> Any:
    return field(default_factory=lambda: dict(values))


@dataclass(frozen=True)
class Register:
    """The book's make-up. It opens empty in `first_month` and every loan is followed from origination."""

    first_month: str = "2006-01"
    last_month: str = "2019-12"
    lender_shares: Mapping[str, float] = _fixed(
        {
            "Basalt Bank": 0.15,
            "Cobalt Savings": 0.12,
            "Dolomite Credit": 0.10,
            "Feldspar Mutual": 0.09,
            "Gneiss Bank": 0.08,
            "Gypsum Home Loans": 0.08,
            "Mica Savings": 0.07,
            "Olivine Bank": 0.07,
            "Pumice Credit": 0.06,
            "Quartzite Mutual": 0.06,
            "Schist Bank": 0.06,
            "Tuff Home Loans": 0.06,
        }
    )
    region_shares: Mapping[str, float] = _fixed(
        {
            "XA-01": 0.24,
            "XA-02": 0.18,
            "XA-03": 0.14,
            "XA-04": 0.12,
            "XA-05": 0.10,
            "XA-06": 0.10,
            "XB-01": 0.07,
            "XB-02": 0.05,
        }
    )
    ltv_100_lenders: tuple[str, ...] = ("Cobalt Savings", "Gneiss Bank", "Pumice Credit")
    ltv_100_share_at_those: float = 0.55
    ltv_100_share_elsewhere: float = 0.08
    ltv_cuts: tuple[float, ...] = (0.3, 0.5, 0.7)
    monthly_prepayment: float = 0.0058
    monthly_sale: float = 0.0004


@dataclass(frozen=True)
class Move:
    """log intensity = log(base) + vintage * v + vintage_squared * v^2 + the effects that apply.

    `v` is months since origination. Effects are keyed by a buyer type, a rate type or a region; the
    reference loan is `other`, `fixed`, `XA-01`.
    """

    base: float
    vintage: float
    vintage_squared: float
    effects: Mapping[str, float]


@dataclass(frozen=True)
class Migration:
    """A continuous-time chain, seen monthly, with each month's intensities set at its start.

    Exact for the book as a whole, over all its years: `Drivers` only shares the impairments out among loans and months.
    Approximate for one lender: `Selection` makes a lenient lender's loans reach their first impairment
    sooner. Cures, defaults from `impaired` and later impairments are exact for every lender.
    """

    performing_to_impaired: Move = Move(
        0.0019,
        0.0194,
        -0.00018,
        {
            "buy_to_let": 0.55,
            "first_time": -0.25,
            "tracker": 0.20,
            "variable": 0.40,
            "XA-02": 0.15,
            "XA-03": -0.30,
            "XA-04": 0.40,
            "XA-05": -0.15,
            "XA-06": 0.25,
            "XB-01": 0.35,
            "XB-02": 0.50,
        },
    )
    impaired_to_performing: Move = Move(0.085, -0.002, 0.0, {"buy_to_let": -0.30, "first_time": 0.15})
    impaired_to_default: Move = Move(0.045, 0.0, 0.0, {"buy_to_let": 0.20})


@dataclass(frozen=True)
class Drivers:
    """Each term's effect on the log of a monthly chance: of missing a first instalment, and of repaying early.

    The chance of becoming impaired moves with that of a first miss. Nothing here moves a cure or a loss.
    LTV is the scheduled balance over the indexed value. Unemployment and price growth (over twelve months) are
    the region's. The spread is the note rate less the market rate at origination. The incentive is the note rate
    less today's market rate, and a floating loan's stays at its spread. The market rate is the country's
    mortgage_rate_pct, or else its 10-year yield.

    Exact among the loans of one age and region. The multiples are scaled to a mean of one there, so that
    `Migration` and `Register.monthly_prepayment` still hold for the book. A fit therefore needs terms for age and
    region, and for the lender, since the lenders with the highest LTVs also approve the frailest borrowers.
    """

    arrears: Mapping[str, float] = _fixed(
        {
            "credit_score": -0.007,
            "current_ltv_pct": 0.010,
            "unemployment_pct": 0.07,
            "price_growth_pct": -0.015,
            "spread_pct": 0.15,
        }
    )
    repayment: Mapping[str, float] = _fixed({"rate_incentive_pct": 0.20, "current_ltv_pct": -0.005})
    ltv_cap_pct: float = 150


@dataclass(frozen=True)
class Slump:
    """One region falls into a slump at the register's end, so its loans are riskier than when they were granted."""

    region: str = "XA-05"
    years: tuple[float, float] = (2018.0, 2019.75)
    price_change: float = -0.30
    unemployment_rise_pct: float = 9.0


@dataclass(frozen=True)
class Selection:
    """Approval is a probit, and its error is correlated with the one that times a loan's first impairment.

    Exact: approval follows `approval` plus `lender_leniency`, with no macro effect; the two errors are
    bivariate normal with correlation `rho`; a loan has been impaired by a given age when its `default`
    index plus its error passes a threshold set by the chain.

    Approximate: that threshold is not linear in age, it varies with buyer type, rate type and region, and
    prepayment hides some impairments. A probit of `is_defaulted` therefore finds `default` and `rho` with
    the right signs, somewhat nearer to zero. `Drivers` moves the threshold too.
    """

    rho: float = -0.6
    contract_share: float = 0.87
    approval_intercept: float = 0.75
    approval: Mapping[str, float] = _fixed(
        {"unverified_income": -0.45, "higher_education": 0.35, "married": 0.20, "self_employed": -0.40}
    )
    # In the order of Register.lender_shares.
    lender_leniency: tuple[float, ...] = (0.0, 0.9, -0.7, 0.4, 1.3, -0.9, -0.3, 0.6, 1.1, -0.5, 0.2, -1.0)
    default: Mapping[str, float] = _fixed(
        {"unverified_income": 0.35, "higher_education": -0.25, "married": -0.15, "self_employed": 0.30}
    )


@dataclass(frozen=True)
class RealisedLoss:
    """realised_loss / original_amount is exactly linear in these, plus normal noise.

    House price growth is yearly, regional and nominal, as at the quarter of `origination_date`, latest
    year first. LTV sums the loans on a property. Volatility has no effect.
    """

    intercept: float = -0.27
    ltv_pct: float = 0.005
    interest_rate_pct: float = 0.012
    foreclosure_months: float = 0.004
    house_price_growth: tuple[float, ...] = (-0.23, 0.28, 0.29, 0.16, -0.25, 0.55, 0.75)
    flags: Mapping[str, float] = _fixed(
        {
            "low_documentation": 0.03,
            "second_lien": 0.20,
            "investor": 0.10,
            "cash_out": 0.04,
            "condominium": -0.03,
            "manufactured": 0.08,
            "multi_unit": 0.06,
        }
    )
    noise: float = 0.10


@dataclass(frozen=True)
class Valuation:
    """XA's log real house price p corrects towards p*, a linear function of the fundamentals.

    Exact: change in p = adjustment * last (p - p*) + momentum * last change in p + noise. Income and stock
    enter p* in logs, the real rate in points, and macroprudential actions cumulated. The fundamentals are
    random walks tied to a few fixed points, so that every seed has the same bust and boom.
    """

    income: float = 1.6
    housing_stock: float = -1.2
    real_rate_pct: float = -0.04
    macroprudential: float = -0.015
    adjustment: float = -0.055
    momentum: float = 0.6
    noise: float = 0.008


@dataclass(frozen=True)
class Arrears:
    """Exact: log odds of arrears = intercept + vulnerable * (dsecti >= cut_off) + the tercile's effect."""

    intercept: float
    vulnerable: float
    tercile_effects: tuple[float, float, float] = (0.0, -0.25, -0.5)
    cut_off: float = 0.70


REGISTER = Register()
MIGRATION = Migration()
DRIVERS = Drivers()
SLUMP = Slump()
SELECTION = Selection()
REALISED_LOSS = RealisedLoss()
VALUATION = Valuation()
MORTGAGE_ARREARS = Arrears(intercept=-3.2, vulnerable=1.1)
CONSUMER_ARREARS = Arrears(intercept=-3.05, vulnerable=1.0)
