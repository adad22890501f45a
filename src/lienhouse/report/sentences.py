"""The summary's sentences. Each function takes the rows of one lender and scenario from `sections.overview`."""

from lienhouse.report.blocks import Row, shorten
from lienhouse.report.phrases import count, listed, money, month, moved
from lienhouse.report.terms import MOVEMENTS


def book(row: Row, unit: str | None, late_days: str | None) -> list[str]:
    earlier = ""
    if row["n_earlier"]:
        earlier = (
            f"Reports end earlier at {count(row['n_earlier'], 'lender')}, as early as {month(row['earliest_month'])}. "
            f"The {money(row['earlier_balance'] or 0, unit)} last reported there is included in the provision."
        )
    if not row["n_loans"]:
        return [f"No loan was live at the last report, in {month(row['month'])}.", earlier]
    lenders = f" at {row['n_lenders']:,} lenders" if row["n_lenders"] > 1 else ""
    size = f"{money(row['balance'] or 0, unit)} was owed on {count(row['n_loans'], 'loan')}{lenders}"
    return [f"In {month(row['month'])}, {size}.", *_changes(row, late_days), _equity(row), earlier]


def _changes(row: Row, late_days: str | None) -> list[str]:
    changes = {"quarter" if each["gap"] == 3 else "year": each for each in row["changes"] or []}
    if not changes:
        return ["There is no report from a quarter or a year before to compare it with."]
    growth = [
        f"{_growth(each['growth'])} over the {period}" for period, each in changes.items() if each["growth"] is not None
    ]
    is_partial = any(each["n_lenders"] < row["n_lenders"] for each in changes.values())
    among = " at the lenders that reported throughout" if is_partial else ""
    late = [
        f"{moved(format(before, '.1%'), format(after, '.1%'), after - before)} over the {period}"
        for period, each in changes.items()
        if (before := each["late_before"]) is not None and (after := each["late_after"]) is not None
    ]
    return [
        f"The balance{among} {listed(growth)}." if growth else "",
        f"The share in serious arrears ({late_days} days or more) {listed(late)}." if late else "",
    ]


def _growth(change: float) -> str:
    return "was level" if abs(change) < 0.0005 else f"{'grew' if change > 0 else 'shrank'} {abs(change):.1%}"


def _equity(row: Row) -> str:
    if row["unindexed"] is None or row["unindexed"] >= 0.995:
        return "No current property values are known."
    unknown = f", and the current value is unknown for {row['unindexed']:.0%}" if row["unindexed"] >= 0.005 else ""
    whole = "all loans' balance" if row["n_earlier"] else "the balance"
    return f"At indexed house prices, {row['under_water']:.1%} of {whole} is in negative equity{unknown}."


def provision(rows: list[Row], unit: str | None, can_archive: bool) -> list[str]:
    """The rows are the stages with their total, and the movements if there are any."""
    steps = [row for row in rows if row.get("movement")]
    stages = {row["stage"]: row for row in rows if not row.get("movement")}
    total, defaulted = stages.get(None), stages.get(3)
    if total is None:
        return ["No loan is live, so there is no provision.", *_bridge(steps, unit)]
    if total["coverage"] is None:
        return ["No live loan could be valued, so there is no provision."]
    amount = f"{money(total['allowance'], unit)}, or {total['coverage']:.2%} of the balance"
    overlay = f", of which overlays are {money(total['overlay'], unit)}" if total["overlay"] else ""
    said = [f"The IFRS 9 provision is {amount}{overlay}."]
    if total["n_unvalued"]:
        balance = f" ({money(total['unvalued_exposure'], unit)})" if total["unvalued_exposure"] else ""
        said.append(f"It leaves out {count(total['n_unvalued'], 'loan')}{balance} that could not be valued.")
    said += _bridge(steps, unit)
    if defaulted and defaulted["allowance"] and total["allowance"] > 0:
        shares = f"{defaulted['share']:.1%} of the balance and {defaulted['allowance'] / total['allowance']:.0%}"
        said.append(f"Loans in default are {shares} of the provision.")
    if can_archive and not steps:
        said.append("There is no bridge from last quarter, since history/ holds no earlier archive of this book.")
    return said


def _bridge(steps: list[Row], unit: str | None) -> list[str]:
    if not steps:
        return []
    amounts = {step["movement"]: step["amount"] for step in steps}
    opening, closing = amounts.pop("opening", 0), amounts.pop("closing", 0)
    change = moved(money(opening, unit), money(closing, unit), closing - opening)
    said = [f"Since {month(steps[0]['opening_month'])} it {change}."]
    for direction, sign in (("rise", 1), ("fall", -1)):
        size, name = max(((sign * amount, name) for name, amount in amounts.items()), default=(0, ""))
        if size >= 0.5:
            said.append(f"The largest {direction} came from {MOVEMENTS.get(name, name).lower()} ({money(size, unit)}).")
    return said


def stress(row: Row, unit: str | None) -> list[str]:
    name = shorten(row["scenario"].replace("_", " "), 40)
    result = "be" if row["loss"] >= 0 else "be a release of"
    against = ""
    if row["baseline_loss"] is not None and name != "baseline":
        against = f", against {money(row['baseline_loss'], unit)} in the baseline"
    return [
        f"Under the {name} scenario, impairment would {result} {money(abs(row['loss']), unit)} over "
        f"{count(row['n_years'], 'year')}{against}.",
        f"Loans in default would peak at {row['peak_npl_ratio']:.1%} of the balance.",
        _capital(row),
    ]


def _capital(row: Row) -> str:
    start, lowest = row["opening_cet1_ratio"], row["lowest_cet1_ratio"]
    if start is None or lowest is None:
        return "There is no CET1 ratio, since banks/ gives no capital to set this against."
    path = f"fall from {start:.1%} to {lowest:.1%}" if lowest < start - 0.0005 else f"not fall below {start:.1%}"
    profit = "counts pre-provision profit" if row["has_profit"] else "counts no profit"
    basis = f"That {profit}, and no losses beyond the mortgages."
    weakest = shorten(row["weakest_lender"], 50)
    if row["n_banks"] == 1:
        return f"The CET1 ratio{'' if row['n_lenders'] == 1 else f' of {weakest}'} would {path}. {basis}"
    lowest_bank = f"the weakest, {weakest}, would have {row['weakest_ratio']:.1%}"
    return f"The combined CET1 ratio of {row['n_banks']:,} banks would {path}, and {lowest_bank}. {basis}"


def risk(rows: list[Row]) -> list[str]:
    return [
        f"{row['part']} are {row['balance_share']:.1%} of the balance "
        f"and {row['allowance_share']:.1%} of the provision."
        for row in rows[:2]
    ]


def trust(rows: list[Row]) -> list[str]:
    """The rows share the model's basis, and each has one outcome of the back-tests, or none."""
    fitted, frozen = 1 - rows[0]["assumed_share"], rows[0]["frozen_month"]
    source = (
        f"PD and LGD are both fitted on the files for {fitted:.0%} of the balance, and partly assumed for the rest."
    )
    if fitted < 0.005:
        source = "The files hold too few defaults or losses to fit both PD and LGD, so assumptions set their level."
    elif fitted >= 0.995:
        source = "PD and LGD are both fitted on loans' own histories."
    approved = f"The model is the approved one, frozen in {month(frozen)}." if frozen else ""
    return [source, approved, *map(_backtest, rows)]


def _backtest(row: Row) -> str:
    if row["outcome"] is None:
        return "There is no back-test of these loans, so the model's accuracy on them is unknown."
    if row["outcome"] == "severity":
        sales = f"{row['mean_predicted']:.0%} of the debt, against {row['mean_observed']:.0%} in fact"
        return f"The back-tests put the loss on a sale at {sales}."
    missed = f"missed the one-year default rate by {100 * row['error']:.2f} points"
    said = f"In {count(row['n_tests'], 'back-test')}, the model {missed}{' on average' if row['n_tests'] > 1 else ''}"
    if row["benchmark_error"] is not None:
        better = "better" if row["compared_error"] < row["benchmark_error"] else "no better"
        said += f", and did {better} than repeating the year before"
    latest, worst = row["latest"], row["worst"]
    said += f". For {latest['year']} it predicted {latest['predicted']:.2%}, and {latest['observed']:.2%} followed."
    if worst != latest and worst["observed"] > worst["predicted"]:
        rates = f"{worst['predicted']:.2%} against {worst['observed']:.2%}"
        said += f" It fell furthest short for {worst['year']}, with {rates}."
    return said
