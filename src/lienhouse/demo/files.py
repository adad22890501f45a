"""Run the simulation and write it in the input layout."""

import json
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import csv

from lienhouse.demo import applications as applying
from lienhouse.demo.draws import FIRST_MONTH, N_MONTHS
from lienhouse.demo.economy import macro_table, simulate_economy
from lienhouse.demo.histories import simulate_histories
from lienhouse.demo.losses import with_outcomes
from lienhouse.demo.mortgages import joint_borrowers, simulate_mortgages
from lienhouse.demo.other_products import clean_histories, simulate_other_products
from lienhouse.demo.snapshots import snapshots
from lienhouse.demo.survey import simulate_banks, simulate_survey
from lienhouse.errors import OutputError

MARKER = "simulated.json"
MIN_LOANS = 100
_MIN_HOUSEHOLDS = 3_000
_LOAN_COLUMNS = [
    "lender_id", "loan_id", "origination_date", "original_amount", "country", "region", "property_value",
    "borrower_id", "borrower_age", "product", "property_id", "term_months", "interest_rate_pct", "instalment",
    "rate_type", "fixed_period_months", "buyer_type", "purpose", "property_type", "credit_score",
    "has_other_guarantee", "has_second_lien", "is_low_documentation", "is_interest_only", "is_balloon",
    "application_id", "is_defaulted", "default_date", "resolution_date", "realised_loss", "annual_income",
]  # fmt: skip


def write_demo(folder: Path, n_loans: int = 30_000, seed: int = 1) -> None:
    """Write a data folder of `n_loans` simulated mortgages. The same arguments give the same bytes.

    An earlier demo in the folder is replaced. `simulated.json` appears last, so it marks a complete one.
    """
    tables = simulate_tables(n_loans, seed)
    unfinished = _claim(Path(folder))
    for name, table in tables:
        _write_csv(table, Path(folder, name))
    unfinished.write_text(json.dumps({"is_simulated": True, "n_loans": n_loans, "seed": seed}) + "\n")
    unfinished.replace(Path(folder, MARKER))


def simulate_tables(n_loans: int, seed: int) -> Iterator[tuple[str, pd.DataFrame | pa.Table]]:
    """Each file's path and rows. The arguments are checked at once, and the rows are made as they are asked for."""
    if n_loans < MIN_LOANS:
        raise ValueError(f"The demo needs at least {MIN_LOANS} loans, not {n_loans}.")
    if seed < 0:
        raise ValueError(f"The demo's seed must be zero or more, not {seed}.")
    return _tables(n_loans, seed)


def _claim(folder: Path) -> Path:
    """Mark the folder as a demo in progress, unless it holds anyone's real files."""
    marker, unfinished = folder / MARKER, folder / f".{MARKER}.unfinished"
    if marker.exists():
        marker.replace(unfinished)
    if not unfinished.exists():
        for path in sorted(folder.glob("*/*")):
            if path.parent.name != "assumptions":
                raise OutputError(
                    f"{folder} holds {path.relative_to(folder)}, which is not part of a demo. "
                    "Simulated and real data must not mix: write the demo to an empty folder."
                )
        folder.mkdir(parents=True, exist_ok=True)
        unfinished.touch()
    return unfinished


def _tables(n_loans: int, seed: int) -> Iterator[tuple[str, pd.DataFrame | pa.Table]]:
    # Separate streams keep the economy the same at every size.
    economy_rng, rng, survey_rng = np.random.default_rng(seed).spawn(3)
    economy = simulate_economy(economy_rng)
    yield "macro/series.csv", macro_table(economy)

    applications = applying.simulate_applications(rng, n_loans)
    mortgages = simulate_mortgages(rng, applications, economy)
    histories = simulate_histories(rng, mortgages, economy)
    others = simulate_other_products(rng, mortgages)
    yield "applications/applications.csv", applications[applying.COLUMNS]
    yield "loans/mortgages.csv", with_outcomes(rng, mortgages, histories, economy)[_LOAN_COLUMNS]
    yield "loans/other_products.csv", others[[name for name in _LOAN_COLUMNS if name in others]]
    yield "borrowers/joint_borrowers.csv", joint_borrowers(rng, mortgages)

    books = [(mortgages, histories), (others, clean_histories(others))]
    for months in np.arange(N_MONTHS).reshape(-1, 12):
        year = (FIRST_MONTH + months[0]).astype("datetime64[Y]")
        yield f"snapshots/{year}.csv", pa.concat_tables(snapshots(*book, months) for book in books)

    households, household_loans = simulate_survey(survey_rng, max(2 * n_loans // 3, _MIN_HOUSEHOLDS))
    yield "households/households.csv", households
    yield "household_loans/household_loans.csv", household_loans
    live = snapshots(mortgages, histories, np.array([N_MONTHS - 1])).to_pandas()
    yield (
        "banks/banks.csv",
        simulate_banks(survey_rng, households, household_loans, live.groupby("lender_id")["balance"].sum()),
    )


def _write_csv(table: pd.DataFrame | pa.Table, path: Path) -> None:
    if isinstance(table, pd.DataFrame):
        table = pa.Table.from_pandas(table, preserve_index=False)
    with_dates = pa.schema(
        field.with_type(pa.date32()) if pa.types.is_timestamp(field.type) else field for field in table.schema
    )
    path.parent.mkdir(exist_ok=True)
    csv.write_csv(table.cast(with_dates), path, csv.WriteOptions(quoting_style="none", quoting_header="none"))
