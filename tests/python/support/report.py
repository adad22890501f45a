"""Reads a report as a reader would, in a browser or as text, and works out from the tables what it should say."""

import html
import re

import pytest

SCALES = {"bn": 1e9, "m": 1e6, "%": 0.01, "": 1}


def reads_as(shown, value):
    """Whether a figure such as EUR 2.06 bn or 3.1% is this value, to the digits that it shows."""
    digits, decimals, unit = re.fullmatch(r"(?:[A-Z]{3} )?(-?[\d,]+)(\.\d+)? ?(bn|m|%|)", shown).groups("")
    half_step = 0.5001 * 10 ** -max(len(decimals) - 1, 0) * SCALES[unit]
    return float(digits.replace(",", "") + decimals) * SCALES[unit] == pytest.approx(value, abs=half_step)


def tiles(page):
    """Each headline's figure, by the part of its label before any comma."""
    found = re.findall(r'<h3>([^<,]*)[^<]*</h3><p class="value">([^<]*)</p>', page)
    return {html.unescape(label): value for label, value in found}


def summary_text(page):
    section = page[page.index('<section id="summary"') : page.index('<section id="book"')]
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", section)).split())


def expected_tiles(build, scenario, lender=None):
    """From the rows of single loans and lenders, by other routes than the report's."""

    def rows(table):
        frame = build.query(f"from {table}")
        return frame if lender is None else frame[frame["lender_id"] == lender]

    loans = rows("(select lender_id, last_month, last_balance, is_live from core.loans)")
    provided = rows("provisions.loans where standard = 'ifrs9'")
    expected = {
        "Live book": loans["last_balance"][loans["is_live"] & (loans["last_month"] == loans["last_month"].max())].sum(),
        "In default": provided["exposure"][provided["stage"] == 3].sum() / provided["exposure"].sum(),
        "IFRS 9 provision": provided["allowance"].sum(),
    }
    paths = rows("stress.paths where balance_sheet = 'static'").query("scenario == @scenario")
    if len(paths):
        expected["Stress loss"] = paths["cumulative_impairment"][paths["year"] == 3].sum()
    if paths["cet1"].notna().any():
        years = paths.dropna(subset="cet1").groupby("year")[["cet1", "bank_risk_weighted_assets"]].sum()
        expected["CET1 ratio"] = (years["cet1"] / years["bank_risk_weighted_assets"]).min()
    return expected
