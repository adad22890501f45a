"""The report in Chromium with the network off: by mouse and keyboard, on a phone, and on paper."""

import contextlib
import csv
import os
import re
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from support.register import LENDERS
from support.report import expected_tiles, reads_as, tiles

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
pytestmark = pytest.mark.skipif(not CHROMIUM and not os.environ.get("CI"), reason="needs Chromium on PATH")


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-gpu", "--disable-quic"])


@contextlib.contextmanager
def opened(browser, build, width=1200):
    """Any console error or request fails the test."""
    problems = []
    with browser.new_context(offline=True, viewport={"width": width, "height": 800}) as context:
        context.set_default_timeout(120_000)
        page = context.new_page()
        page.on("console", lambda message: message.type == "error" and problems.append(message.text))
        page.on("pageerror", problems.append)
        page.on("request", lambda request: request.url.startswith("http") and problems.append(request.url))
        page.goto((build.out / "report.html").as_uri())
        page.wait_for_selector("body.drawn")
        yield page
    assert problems == []


def figure(page, title):
    return page.locator("figure", has=page.get_by_role("heading", name=title, exact=True)).first


def download(page, title):
    with page.expect_download() as started:
        figure(page, title).get_by_role("button").press("Enter")
    with Path(started.value.path()).open(encoding="utf-8-sig", newline="") as file:
        return started.value.suggested_filename, list(csv.DictReader(file))


def n_pages(page):
    return len(re.findall(rb"/Type\s*/Page\b", page.pdf(prefer_css_page_size=True)))


def print_summary(page):
    page.evaluate("window.print = () => {}")
    page.locator("#print-summary").dispatch_event("click")
    return n_pages(page)


def test_a_reader_chooses_a_lender_and_a_scenario_by_keyboard_and_downloads_their_figures(browser, demo):
    with opened(browser, demo) as page:
        assert "Simulated data" in page.locator(".simulated").inner_text()
        page.keyboard.press("Tab")
        assert page.locator(":focus").inner_text() == "Skip to the summary"
        for keys in ("Cobalt", "Adverse"):
            page.keyboard.press("Tab")
            page.keyboard.type(keys)
        page.wait_for_selector("body.drawn")
        assert page.locator("#scope").inner_text().startswith("Cobalt Savings, as at December 2019.")
        shown, expected = tiles(page.inner_html(".headlines")), expected_tiles(demo, "adverse", "Cobalt Savings")
        for label, value in expected.items():
            assert reads_as(shown[label], value), (label, shown[label], value)
        assert figure(page, "Lenders").locator(".stamp").inner_text().startswith("All lenders")

        name, stages = download(page, "Provision by stage")
        assert name == "provision-by-stage-cobalt-savings.csv"
        assert float(stages[-1]["Provision"]) == pytest.approx(expected["IFRS 9 provision"], abs=0.005)
        assert stages[0]["Scope"].startswith("SIMULATED · Cobalt Savings · December 2019")
        _, steps = download(page, "Bridge from the last closed period")
        amounts = [float(step["Provision"]) for step in steps]
        assert sum(amounts[:-1]) == pytest.approx(amounts[-1], abs=0.02)
        assert amounts[-1] == pytest.approx(expected["IFRS 9 provision"], abs=0.005)

        for heading in page.locator("summary").all():
            heading.press("Enter")
        expect(page.locator(".chart:not(.empty, :has(.trace))")).to_have_count(0, timeout=60_000)
        assert page.locator(".chart").count() > 40


def test_the_summary_prints_on_two_pages_even_from_a_phone(browser, demo):
    with opened(browser, demo, width=360) as page:
        assert page.evaluate("document.documentElement.scrollWidth") == 360
        widest = (
            "Math.max(...[...document.querySelectorAll('.main-svg')].map((svg) => svg.getBoundingClientRect().right))"
        )
        assert page.evaluate(widest) <= 360
        scrolling = page.locator(".table .body[tabindex='0']").first
        scrolling.press("ArrowRight")
        expect(scrolling).not_to_have_js_property("scrollLeft", 0)

        assert print_summary(page) == 2
        assert n_pages(page) > 8


def test_the_summary_of_a_book_with_many_warnings_prints_on_two_pages(browser, us_agency):
    with opened(browser, us_agency) as page:
        assert page.locator("#summary .warnings li").count() == 3
        assert print_summary(page) == 2


def test_markup_in_a_lenders_name_stays_text_on_the_page_and_in_downloads(browser, small):
    with opened(browser, small) as page:
        page.select_option("#choose-lender", label=LENDERS[1])
        page.locator("#migration summary").click()
        page.wait_for_selector("#migration .ytick")
        assert page.locator("#scope").inner_text().startswith(LENDERS[1])
        assert LENDERS[1] in figure(page, "Lenders").inner_text()
        assert LENDERS[1] in page.locator("#migration .ytick").all_text_contents()
        assert page.locator("b, .simulated").count() == 0
        assert "Did not run on this data" in page.locator("#affordability").inner_text()
        safe = {LENDERS[0], LENDERS[1], f"'{LENDERS[2]}"}
        assert {row["Lender"] for row in download(page, "Lenders")[1]} == safe
        assert {row["Item"] for row in download(page, "Expected loss by lender and scenario")[1]} == safe | {"all"}
