"""Speed and memory of the LGD estimators at the size of the subprime study.

    python benchmarks/lgd.py [--pyfixest-python PATH]

pyfixest is timed too if it is installed, here or in the interpreter given. Each part runs in its own
process, so that the peak memory is that part's, data included.
"""

import argparse
import json
import resource
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

N_ROWS, N_TERMS, N_LENDERS, N_REGIONS = 833_319, 26, 80, 51
TERMS = ["ltv", *(f"x{number}" for number in range(1, N_TERMS))]
EFFECTS = ["lender", "region"]


def simulate() -> pd.DataFrame:
    rng = np.random.default_rng(1)
    lender, region = rng.integers(N_LENDERS, size=N_ROWS), rng.integers(N_REGIONS, size=N_ROWS)
    ltv = np.where(rng.random(N_ROWS) < 1 / 3, 1.0, rng.normal(0.8, 0.2, N_ROWS))
    columns = {"ltv": ltv}
    for number, term in enumerate(TERMS[1:]):
        columns[term] = 1.0 * (rng.random(N_ROWS) < 0.2) if number % 2 else rng.normal(region / 50, 1)
    noise = rng.normal(lender / 400 + region / 250, 0.3)
    outcome = sum(columns.values()) / 20 + 0.2 * (ltv > 0.93) + 0.1 * (ltv > 1) + noise
    # pyfixest 0.60 can miscount degrees of freedom when one column is both a cluster and an effect.
    others = {"y": outcome, "lender": lender, "region": region, "cluster": lender}
    return pd.DataFrame(columns | others, copy=False)


def timed(work: Callable[[], object], repeats: int) -> dict[str, float]:
    """The best of some runs, which leaves out the first run's warming up."""
    runs = []
    for _ in range(repeats):
        wall, cpu = time.perf_counter(), time.process_time()
        work()
        runs.append((time.perf_counter() - wall, time.process_time() - cpu))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return {"wall": min(runs)[0], "cpu": min(runs)[1], "peak_gb": peak / 1e9}


def time_pyfixest(data: pd.DataFrame) -> dict[str, dict[str, float]]:
    import pyfixest

    fit = partial(pyfixest.feols, f"y ~ {' + '.join(TERMS)} | lender + region", data, vcov={"CRV1": "cluster"})
    error = float(fit().se()["ltv"])
    return {"pyfixest": timed(fit, 2) | {"std_error": error}}


def time_lienhouse(data: pd.DataFrame) -> dict[str, dict[str, float]]:
    from lienhouse.estimators.least_squares import fit_least_squares
    from lienhouse.estimators.shapley import shapley_shares
    from lienhouse.estimators.thresholds import Search, find_thresholds

    outcome, design, effects = data["y"], data[TERMS], data[EFFECTS]
    fit = partial(fit_least_squares, outcome, design, effects=effects, errors="clustered", clusters=data["cluster"])
    results = {"fit": timed(fit, 3) | {"std_error": float(fit().std_errors["ltv"])}}
    groups = {term: f"group {number % 7}" for number, term in enumerate(TERMS)}
    results["Shapley table, 7 groups"] = timed(partial(shapley_shares, outcome, design, groups, effects=effects), 2)
    find = partial(find_thresholds, outcome, design)
    for form in ("intercept", "all"):
        for grid, ltv in (("LTV to 0.1 point", data["ltv"].round(3)), ("LTV unrounded", data["ltv"])):
            results[f"two thresholds, {form}, {grid}"] = timed(partial(find, ltv, Search(form)), 1)
    ltv = data["ltv"].round(3)
    results["two thresholds, all, with effects"] = timed(partial(find, ltv, Search("all"), effects=effects), 1)
    results["bootstrap of 199 draws and search, all"] = timed(partial(find, ltv, Search("all", n_draws=199)), 1)
    return results


def run_part(python: str, part: str) -> dict[str, dict[str, float]]:
    done = subprocess.run([python, __file__, "--part", part], capture_output=True, text=True, check=False)
    if done.returncode and "No module named 'pyfixest'" not in done.stderr:
        sys.exit(done.stderr)
    return {} if done.returncode else json.loads(done.stdout.splitlines()[-1])


def report(results: dict[str, dict[str, float]]) -> None:
    fit, other = results["fit"], results.get("pyfixest")
    print(f"{N_ROWS:,} rows, {N_TERMS} terms, effects of {N_LENDERS} and {N_REGIONS} levels")
    for name, result in results.items():
        fits = result["wall"] / fit["wall"]
        limit = {"two": 5, "Shapley": 2}.get(name.split()[0])
        target = f"target {limit}: {'met' if fits <= limit else 'MISSED'}" if limit else ""
        print(f"{name:44} {result['wall']:6.2f} s {result['cpu']:6.2f} CPU s {fits:5.1f} fits  {target}")
    peak = fit["peak_gb"]
    print(f"fit's peak memory {peak:.2f} GB, target 1.5: {'met' if peak <= 1.5 else 'MISSED'}")
    if other is None:
        print("pyfixest is not installed, so the fit was not compared with it")
        return
    print(f"fit no slower than warm pyfixest: {'met' if fit['wall'] <= other['wall'] else 'MISSED'}")
    print(f"pyfixest's peak memory {other['peak_gb']:.2f} GB")
    print(f"standard error of ltv: {fit['std_error']:.10f} here, {other['std_error']:.10f} in pyfixest")


def main() -> None:
    parts = {"lienhouse": time_lienhouse, "pyfixest": time_pyfixest}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pyfixest-python", default=sys.executable)
    parser.add_argument("--part", choices=parts, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.part:
        print(json.dumps(parts[arguments.part](simulate())))
    else:
        report(run_part(sys.executable, "lienhouse") | run_part(arguments.pyfixest_python, "pyfixest"))


if __name__ == "__main__":
    main()
