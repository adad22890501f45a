"""Simulates a register with full terms, applications, losses, banks and a survey, so that every study has work."""

from pathlib import Path

import numpy as np
import pandas as pd
from register import LAST_MONTH, write_csv, write_register

from lienhouse.demo import applications as applying
from lienhouse.demo.draws import happens, pick
from lienhouse.demo.survey import simulate_banks, simulate_survey
from lienhouse.demo.truth import REGISTER

N_HOUSEHOLDS = 20_000


def write_full_register(folder: Path, n_loans: int, n_months: int, seed: int = 1) -> None:
    """The plain register's loans and months, with every optional column filled."""
    write_register(folder, n_loans, n_months, seed)
    rng = np.random.default_rng(seed + 1)
    lenders = {f"B{number:02}": name for number, name in enumerate(REGISTER.lender_shares)}
    loans = pd.concat(map(pd.read_csv, sorted((folder / "loans").iterdir())), ignore_index=True)
    for path in (folder / "loans").iterdir():
        path.unlink()

    rates, troubled = loans.set_index("loan_id")["interest_rate_pct"], []
    for path in sorted((folder / "snapshots").iterdir()):
        rows = pd.read_csv(path)
        days = rows["days_past_due"]
        rows = rows.assign(
            overdue_amount=(days / 30 * rows["balance"] * 0.006).round(2),
            current_rate_pct=rows["loan_id"].map(rates),
            is_forborne=days.between(150, 210),
            is_unlikely_to_pay=days >= 360,
        )
        write_csv(rows, path)
        troubled.append(rows[days >= 90])
    live = rows[rows["exit_reason"].isna()].groupby("lender_id")["balance"].sum().rename(lenders)

    loans = _with_outcomes(rng, _with_terms(rng, loans), pd.concat(troubled))
    write_csv(loans, folder / "loans" / f"{LAST_MONTH}.csv")
    households, household_loans = simulate_survey(rng, N_HOUSEHOLDS)
    banks = simulate_banks(rng, households, household_loans, live).assign(bank_id=list(lenders))
    others = {"applications": _applications(rng, loans), "households": households, "household_loans": household_loans}
    for name, table in (others | {"banks": banks}).items():
        (folder / name).mkdir()
        write_csv(table, folder / name / f"{name}.csv")


def _with_terms(rng: np.random.Generator, loans: pd.DataFrame) -> pd.DataFrame:
    n = len(loans)
    shares = {"has_other_guarantee": 0.18, "has_second_lien": 0.07, "is_low_documentation": 0.15}
    return loans.assign(
        application_id="A" + loans["loan_id"].str[1:],
        property_id="H" + loans["loan_id"].str[1:],
        credit_score=rng.normal(700, 50, n).clip(450, 850).astype(int),
        annual_income=(loans["original_amount"] / rng.uniform(2, 5.5, n)).round(),
        fixed_period_months=pd.Series(rng.choice([12, 24, 60], n), dtype="Int64").where(
            loans["rate_type"] == "variable"
        ),
        purpose=pick(rng, {"purchase": 0.7, "refinance": 0.17, "cash_out": 0.13}, n),
        property_type=pick(rng, {"house": 0.6, "condominium": 0.3, "multi_unit": 0.06, "manufactured": 0.04}, n),
        is_interest_only=happens(rng, 0.06, n),
        is_balloon=happens(rng, 0.03, n),
        **{name: happens(rng, share, n) for name, share in shares.items()},
    )


def _with_outcomes(rng: np.random.Generator, loans: pd.DataFrame, troubled: pd.DataFrame) -> pd.DataFrame:
    first_late = troubled.groupby("loan_id")["month"].min()
    sold = troubled[troubled["exit_reason"] == "liquidated"].set_index("loan_id")["month"]
    severity = 0.35 * loans["original_amount"] / loans["property_value"] + rng.normal(0, 0.15, len(loans))
    return loans.assign(
        is_defaulted=loans["loan_id"].isin(first_late.index),
        default_date=loans["loan_id"].map(first_late),
        resolution_date=loans["loan_id"].map(sold),
        realised_loss=(severity.clip(0) * loans["original_amount"]).round(2).where(loans["loan_id"].isin(sold.index)),
    )


def _applications(rng: np.random.Generator, loans: pd.DataFrame) -> pd.DataFrame:
    """Each loan's application, and a refused one for every fourth loan."""
    refused = loans.iloc[::4].assign(application_id=lambda rows: rows["application_id"] + "R")
    applied = pd.concat([loans, refused], ignore_index=True)
    people = applying.simulate_applications(rng, 10_000).sample(len(applied), replace=True, random_state=rng)
    return people.reset_index(drop=True).assign(
        application_date=applied["origination_date"],
        is_approved=applied.index < len(loans),
        **applied[["application_id", "lender_id", "country", "region"]],
    )[applying.COLUMNS]
