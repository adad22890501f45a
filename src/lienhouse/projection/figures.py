"""Each loan's figures, from what the kernel leaves for an opening balance of one."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from lienhouse.projection import layout
from lienhouse.projection.blocks import Rolled

FIGURES = (
    *("default_probability_12m", "default_probability_36m", "default_probability_lifetime"),
    *("lgd", "expected_loss_12m", "expected_loss_lifetime", "undiscounted_loss_lifetime"),
    *("repayment_probability_12m", "repayment_probability_36m"),
)


def read_figures(rolled: Rolled, book: pd.DataFrame, with_losses: bool) -> dict[str, np.ndarray]:
    """FIGURES, at the opening month."""
    in_default, balance = (book["state"] == "default").to_numpy(), book["balance"].to_numpy(dtype=float)
    opening = rolled.years[:, 0]
    weighted = (opening["performing"][:, :1] * opening["values"]).sum(axis=2)
    value = dict(zip(layout.MEASURES, rolled.by_loan(weighted), strict=True))
    figures = {name: np.where(in_default, 1.0, np.minimum(value[name], 1.0)) for name in FIGURES[:3]}
    for window in ("12m", "36m"):
        left = 1 - figures[f"default_probability_{window}"] - value[f"survival_{window}"]
        figures[f"repayment_probability_{window}"] = np.maximum(left, 0.0)
    if not with_losses:
        return figures
    default_loss = rolled.figure("default_loss")
    loss_12m = value["loss_12m"] + default_loss
    return figures | {
        "lgd": loss_12m / np.where(in_default, 1.0, np.maximum(value["defaulting_12m"], 1e-300)),
        "expected_loss_12m": balance * loss_12m,
        "expected_loss_lifetime": balance * (value["loss_lifetime"] + default_loss),
        "undiscounted_loss_lifetime": balance * rolled.figure("undiscounted_loss_lifetime"),
    }


def year_figures(rolled: Rolled, book: pd.DataFrame) -> dict[str, np.ndarray]:
    """Balances, flows and remaining losses, each by year and loan. Year 0 is the opening month."""
    held, values = rolled.by_loan(rolled.years["performing"]), rolled.by_loan(rolled.years["values"])
    flows = dict(zip(layout.FLOWS, rolled.by_loan(rolled.years["flows"]).swapaxes(0, 1), strict=True))
    flows["default_balance"][0] = book["state"] == "default"

    def remaining(loss: str, states: Sequence[int]) -> np.ndarray:
        rows = enumerate(map(layout.MEASURES.index, (loss, f"cured_{loss}")))
        return np.sum([held[:, layer, state] * values[:, row, state] for layer, row in rows for state in states], 0)

    amounts = {
        "current_balance": held[:, :, 0].sum(axis=1),
        "late_balance": held[:, :, 1:].sum(axis=(1, 2)),
        **{name: flows[name] for name in ("default_balance", *layout.MOVEMENTS)},
        **{
            f"{name}_{loss}": remaining(loss, states)
            for name, states in (("current", [0]), ("late", [1, 2]))
            for loss in ("loss_12m", "loss_lifetime")
        },
        "default_loss": rolled.by_loan(rolled.years["default_loss"]),
    }
    balance = book["balance"].to_numpy(dtype=float)
    chances = ("default_probability_12m", "default_probability_lifetime")
    return {
        **{name: balance * amount for name, amount in amounts.items()},
        **{name: values[:, layout.MEASURES.index(name), 0].copy() for name in chances},
        "current_ltv_pct": rolled.by_loan(rolled.years["current_ltv_pct"]),
    }
