"""The migration estimators: beside R's msm, and on a book of 550,000 loans by 13 months.

Run `python benchmarks/migration.py`. The comparison needs Rscript with msm (Debian's r-cran-msm), and is
skipped without it.
"""

import multiprocessing
import resource
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from lienhouse.demo.truth import MIGRATION
from lienhouse.estimators.markov.chain import move_name
from lienhouse.estimators.markov.exponential import transition_matrices
from lienhouse.estimators.markov.fit import fit_intensities
from lienhouse.studies.migration.curves import horizon_curves
from lienhouse.studies.migration.fitting import Fits
from lienhouse.studies.migration.specifications import ARREARS, UNCONDITIONAL, read_specifications
from lienhouse.studies.migration.study import fit_migration

N_MONTHS = 13
SPECIFICATIONS = Path(__file__).parents[1] / "seeds" / "studies" / "migration" / "migration_specifications.csv"
SETTINGS = {
    "migration_estimator": "panel",
    "migration_min_events": 5,
    "migration_max_iterations": 50,
    "migration_horizon_years": 3,
    "migration_curve_months": 120,
    "migration_ages_vintage": False,
    "migration_cohort_months": 12,
    "migration_bootstrap_draws": 100_000,
    "migration_bootstrap_seed": 1,
}
# msm overflows on raw months, so both sides get vintage in decades.
MSM_SCRIPT = """
panel <- read.csv(commandArgs(TRUE)[1])
allowed <- rbind(c(0, 1, 0), c(1, 0, 1), c(0, 0, 0))
took <- system.time(fit <- msm::msm(
    state ~ month, subject = loan, data = panel, qmatrix = allowed, gen.inits = TRUE, center = FALSE,
    covariates = ~ v + v2 + flag, control = list(fnscale = 20000, reltol = 1e-12, maxit = 1000)))
cat(format(c(took[["elapsed"]], took[["user.self"]] + took[["sys.self"]], fit$minus2loglik,
             fit$estimates, sqrt(diag(fit$covmat))), digits = 15))
"""


def simulate(n_loans: int) -> tuple[pd.DataFrame, np.ndarray]:
    """Loans with the demo's intensities at four lenders, and their states as (month, loan)."""
    rng = np.random.default_rng(1)
    choices = {
        "lender_id": ["A", "B", "C", "D"],
        "region": [f"XA-0{number}" for number in range(1, 7)] + ["XB-01", "XB-02"],
        "buyer_type": ["other", "first_time", "buy_to_let"],
        "rate_type": ["fixed", "tracker", "variable"],
    }
    loans = pd.DataFrame({name: pd.Categorical(rng.choice(values, n_loans)) for name, values in choices.items()})
    loans["country"] = loans["region"].str[:2].astype("category")
    loans["vintage_months"] = vintage = rng.integers(0, 180, n_loans)
    moves = [getattr(MIGRATION, move_name(move)) for move in ARREARS.moves]
    levels = [
        np.log(move.base) + sum(loans[name].astype(str).map(move.effects).fillna(0).to_numpy() for name in choices)
        for move in moves
    ]
    states = [rng.choice(2, n_loans, p=[0.975, 0.025])]
    for month in range(N_MONTHS - 1):
        age = vintage + month
        slopes = [move.vintage * age + move.vintage_squared * age**2 for move in moves]
        chances = transition_matrices(ARREARS, np.exp(np.add(levels, slopes)))[states[-1], :2, np.arange(n_loans)]
        states.append((rng.random((n_loans, 1)) > chances.cumsum(axis=1)).sum(axis=1))
    return loans, np.array(states, dtype=np.int8)


def count_pairs(loans: pd.DataFrame, states: np.ndarray) -> pd.DataFrame:
    months = [
        loans.assign(
            vintage_months=loans["vintage_months"] + month,
            from_state=pd.Categorical.from_codes(states[month], ARREARS.states),
            to_state=pd.Categorical.from_codes(states[month + 1], ARREARS.states),
        )[states[month] < 2]
        for month in range(N_MONTHS - 1)
    ]
    counts = pd.concat(months).value_counts().rename("n_pairs").reset_index()
    counts = counts[counts["n_pairs"] > 0]
    return counts.astype(dict.fromkeys(counts.select_dtypes("category"), str)).assign(gap_months=1)


def study_inputs(loans: pd.DataFrame, states: np.ndarray) -> dict[str, pd.DataFrame]:
    """What the SQL models hand to the study."""
    seed, counts, samples = pd.read_csv(SPECIFICATIONS), count_pairs(loans, states), []
    for specification, segment_by in zip(read_specifications(seed), seed["segment_by"], strict=True):
        flags = [counts[name].where(counts[name].isin(specification.flags), "") for name in ("buyer_type", "rate_type")]
        group = (flags[0] + "+" + flags[1]).str.strip("+").replace("", "reference" if specification.flags else "all")
        for segment in ["all"] if pd.isna(segment_by) else ["all", counts[segment_by]]:
            cells = counts.assign(specification=specification.name, segment=segment, loan_group=group)
            keys = [
                "specification",
                "segment",
                "loan_group",
                "vintage_months",
                "from_state",
                "to_state",
                "gap_months",
            ]
            samples.append(cells.groupby(keys, as_index=False)["n_pairs"].sum())
    sample = pd.concat(samples)

    implied = ARREARS.routes[states[:-1], states[1:]].sum(axis=0).astype(int)
    histories = pd.DataFrame(implied, columns=[f"n_{move_name(move)}" for move in ARREARS.moves]).assign(
        months_performing=(states[:-1] == 0).sum(axis=0),
        months_impaired=(states[:-1] == 1).sum(axis=0),
        segment=loans["lender_id"].astype(str),
    )
    names = np.array(ARREARS.states)
    ends = {"segment": histories["segment"], "from_state": names[states[0]], "to_state": names[states[-1]]}
    return {
        "specifications": seed,
        "samples": sample,
        "groups": sample[["specification", "segment", "loan_group"]].drop_duplicates(),
        "patterns": histories.value_counts().rename("n_loans").reset_index(),
        "cohorts": pd.DataFrame(ends).value_counts().rename("n_pairs").reset_index().assign(window_months=12),
    }


def timed(work: Callable[[], Any]) -> tuple[Any, float, float]:
    wall, cpu = time.perf_counter(), time.process_time()
    return work(), time.perf_counter() - wall, time.process_time() - cpu


def with_covariates(rows: pd.DataFrame) -> pd.DataFrame:
    decades = rows["vintage_months"] / 120
    return rows.assign(v=decades, v2=decades**2, flag=(rows["buyer_type"] == "buy_to_let").astype(int))


def run_msm(loans: pd.DataFrame, states: np.ndarray) -> np.ndarray | None:
    if not shutil.which("Rscript") or subprocess.run(["Rscript", "-e", "library(msm)"], capture_output=True).returncode:
        return None
    panel = pd.concat(
        loans.assign(loan=loans.index, month=month, state=state + 1, vintage_months=loans["vintage_months"] + month)[
            states[max(month - 1, 0)] < 2
        ]
        for month, state in enumerate(states)
    )
    with tempfile.TemporaryDirectory() as folder:
        data, script = Path(folder) / "panel.csv", Path(folder) / "fit.R"
        with_covariates(panel).sort_values(["loan", "month"]).to_csv(data, index=False)
        script.write_text(MSM_SCRIPT)
        return np.array(subprocess.check_output(["Rscript", script, data], text=True).split(), dtype=float)


def compare_with_msm() -> None:
    loans, states = simulate(20_000)
    pairs = with_covariates(count_pairs(loans, states))
    counts = pairs.groupby(["v", "v2", "flag", "from_state", "to_state"], as_index=False)["n_pairs"].sum().assign(gap=1)
    fit = fit_intensities(ARREARS, counts, ["v", "v2", "flag"])
    runs = [timed(lambda: fit_intensities(ARREARS, counts, ["v", "v2", "flag"]).coefficients()) for _ in range(5)]
    table, wall, cpu = sorted(runs, key=lambda run: run[1])[2]
    print(f"20,000 loans, {len(counts):,} counts to standard errors: {wall:.3f} s ({cpu:.3f} CPU), median of 5")
    answer = run_msm(loans, states)
    if answer is None:
        print("  msm is not installed, so there is no comparison")
        return
    # msm lists its parameters by term, then move.
    estimates, errors = answer[3:].reshape(2, 4, 3).transpose(0, 2, 1).reshape(2, 12)
    print(f"  msm, from rows: {answer[0]:.1f} s ({answer[1]:.1f} CPU)")
    print(f"  {answer[0] / wall:,.0f} times faster ({answer[1] / cpu:,.0f} in CPU); target 100")
    print(f"  -2 log-likelihood {-2 * fit.log_likelihood:.5f}, msm {answer[2]:.5f}")
    print(f"  estimates differ by at most {(abs(table['estimate'] - estimates) / errors).max():.1e} standard errors")
    print(f"  standard errors differ by at most {abs(table['std_error'] / errors - 1).max():.1e}, relative")


def bootstrap_alone(inputs: dict[str, pd.DataFrame]) -> None:
    groups = inputs["groups"][inputs["groups"]["specification"] == UNCONDITIONAL]
    fits = Fits(read_specifications(inputs["specifications"]), inputs["samples"], groups, SETTINGS)
    _, wall, cpu = timed(lambda: list(horizon_curves(fits, inputs["patterns"], SETTINGS)))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"  100,000 draws for the book and each of 4 lenders, {len(inputs['patterns']):,} patterns, to bands:")
    print(f"  {wall:.1f} s ({cpu:.1f} CPU), target 10; whole process {peak:.0f} MB, target 500", flush=True)


def main() -> None:
    # Started first, so that its peak memory does not inherit the simulation's.
    with multiprocessing.get_context("spawn").Pool(1) as worker:
        compare_with_msm()
        inputs = study_inputs(*simulate(550_000))
        settings = SETTINGS | {"migration_bootstrap_draws": 0}
        outputs, wall, cpu = timed(lambda: fit_migration(**inputs, settings=settings))
        statuses = outputs["fits"]["status"].value_counts().to_dict()
        print(
            f"550,000 loans, all specifications and curves: {wall:.1f} s ({cpu:.1f} CPU), target 20; {statuses}",
            flush=True,
        )
        worker.apply(bootstrap_alone, [inputs])


if __name__ == "__main__":
    main()
