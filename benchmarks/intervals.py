"""How often the studies' 95% intervals hold the truth, and how often unrelated series pass as related.

With --database, the placebo prices are also tried on that build's collateral sample.
"""

import argparse
import sys
from pathlib import Path

import duckdb

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "python"))

from support.simulations import book_of_losses, placebo_trials, valuation_trials

# Quarters, the quarterly adjustment towards the relation, and the number of fundamentals.
MARKETS = [
    (40, 0, 1),
    (60, 0, 1),
    (60, 0, 3),
    (80, 0, 3),
    (60, -0.055, 1),
    (160, -0.055, 1),
    (160, -0.055, 3),
    (60, -0.15, 1),
    (80, -0.15, 3),
    (160, -0.15, 3),
]


def valuation(n_trials: int) -> None:
    print("quarters adjustment fundamentals: shares of places, then coverage among those published")
    for market in MARKETS:
        shares = valuation_trials(n_trials, *market).mean()
        print(*market, *(f"{name} {share:.1%}" for name, share in shares.items()), sep="  ", flush=True)


def price_terms(n_trials: int, database: Path | None) -> None:
    books = {f"simulated, {years} years": book_of_losses(3000, years) for years in (6, 11)}
    if database:
        with duckdb.connect(database, read_only=True) as con:
            loans = con.sql(
                "from lgd.collateral_sample where variant = 'baseline' and lgd is not null order by all"
            ).df()
        clusters = loans["lender_id" if loans["lender_id"].nunique() > 1 else "region"]
        books[str(database)] = (loans["lgd"], loans["origination_quarter"], loans["region"], clusters)
    for name, book in books.items():
        for momentum in (0, 0.6, 0.9):
            covered = placebo_trials(n_trials, *book, momentum)
            print(f"{name}, momentum {momentum}: the paper's errors {covered['paper']:.1%}, ours {covered['ours']:.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", choices=["valuation", "price_terms"])
    parser.add_argument("--trials", type=int, default=200)
    parser.add_argument("--database", type=Path)
    arguments = parser.parse_args()
    if arguments.study == "valuation":
        valuation(arguments.trials)
    else:
        price_terms(arguments.trials, arguments.database)


if __name__ == "__main__":
    main()
