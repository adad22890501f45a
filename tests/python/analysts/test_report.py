import contextlib
import os
import shutil

import duckdb
import pytest
from playwright.sync_api import sync_playwright

from lienhouse.report.blocks import MOST_ROWS, table
from lienhouse.report.charts import COLOURS, MOST_POINTS, Axis, chart
from support.register import LENDERS

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
needs_browser = pytest.mark.skipif(not CHROMIUM and not os.environ.get("CI"), reason="needs Chromium on PATH")


@contextlib.contextmanager
def opened(build):
    """The report, drawn with the network off. Any console error or request fails the test."""
    problems = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-gpu", "--disable-quic"])
        page = browser.new_context(offline=True).new_page()
        page.on("console", lambda message: message.type == "error" and problems.append(message.text))
        page.on("pageerror", problems.append)
        page.on("request", lambda request: request.url.startswith("http") and problems.append(request.url))
        page.goto((build.out / "report.html").as_uri(), timeout=120_000)
        page.wait_for_selector("body.drawn", timeout=120_000)
        yield page
        browser.close()
    assert problems == []


@needs_browser
def test_the_demo_draws_every_section(demo):
    assert (demo.out / "report.html").stat().st_size < 10_000_000
    with opened(demo) as page:
        assert "Simulated data" in page.locator(".simulated").inner_text()
        assert page.locator("section:not(:has(figure))").count() == 0
        assert page.locator(".plot").count() == page.locator(".plot:has(.trace)").count() > 25
        rate = demo.value(
            "select max(loss_rate) from migration.book_losses where (segment, occupancy) = ('all', 'all')"
        )
        assert f"{rate:.2%}" in page.locator(".headlines").inner_text()


@needs_browser
def test_markup_in_a_lenders_name_is_shown_as_text(small):
    with opened(small) as page:
        assert LENDERS[1] in page.locator("#book table").inner_text()
        assert LENDERS[1] in page.locator("#migration .ytick").all_text_contents()
        assert page.locator("b, .simulated").count() == 0
        assert "Did not run on this data" in page.locator("#households").inner_text()


def test_blocks_do_not_grow_with_the_book():
    query = "select i as x, i as y, repeat('a', 1000), (i % 20)::varchar as series from range(100000) as r (i)"
    with duckdb.connect() as con:
        drawn, listed = chart(con, "lines", "", query, Axis(""), Axis("")), table(con, "", query)
    assert [len(trace["x"]) <= MOST_POINTS for trace in drawn.figure["data"]] == [True] * len(COLOURS)
    assert "8 of 20 series" in drawn.note
    assert len(listed.rows) == MOST_ROWS
    assert len(listed.rows[0][2]) < 1000
