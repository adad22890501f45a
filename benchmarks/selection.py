"""Speed and memory of the joint probit of approval and default.

    python benchmarks/selection.py [--applications N]

The peak memory is the whole process's, data included.
"""

import argparse
import resource
import sys
import time

import numpy as np
import pandas as pd

from lienhouse.estimators.joint_probit import fit_joint_probit

N_TRAITS, N_LENDERS, N_CONTRACT_TERMS = 14, 12, 16
RHO = -0.6


def simulate(n: int) -> tuple[pd.Series, pd.DataFrame, pd.Series, pd.DataFrame]:
    """About as many terms as the default specification has."""
    rng = np.random.default_rng(1)
    traits = pd.DataFrame(1.0 * (rng.random((n, N_TRAITS)) < 0.3)).add_prefix("trait_")
    lenders = pd.get_dummies(rng.integers(N_LENDERS, size=n), prefix="lender", drop_first=True, dtype=float)
    contract = pd.DataFrame(rng.normal(size=(n, N_CONTRACT_TERMS))).add_prefix("contract_")
    risk = traits @ np.linspace(-0.3, 0.3, N_TRAITS)
    first, own = rng.normal(size=(2, n))
    is_approved = 0.7 - risk + lenders @ np.linspace(-1, 1, N_LENDERS - 1) + first > 0
    is_defaulted = risk + contract.sum(axis=1) / 10 + RHO * first + np.sqrt(1 - RHO**2) * own > 1.2
    has_loan = is_approved & (rng.random(n) < 0.87)
    return is_approved, traits.join(lenders), is_defaulted[has_loan], traits.join(contract)[has_loan]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--applications", type=int, default=100_000)
    n = parser.parse_args().applications
    data = simulate(n)
    wall, cpu = time.perf_counter(), time.process_time()
    fit = fit_joint_probit(*data)
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print(f"Joint probit, {n:,} applications, {len(fit.coefficients)} parameters: {fit.status}")
    print(f"  rho     {fit.estimates['rho']:.3f} ({fit.std_errors['rho']:.3f}), true {RHO}")
    print(f"  time    {wall:.1f} s, {cpu:.1f} s of CPU (target at 100,000: 15 s)")
    print(f"  memory  {peak / 1e9:.2f} GB (target at 100,000: 1 GB)")


if __name__ == "__main__":
    main()
