"""Imports the dashboard into a real Superset, and checks its totals in a browser while a new build publishes.

`make superset` runs it. It takes some minutes, so it is no part of CI.
"""

import argparse
import contextlib
import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import duckdb
from playwright.sync_api import sync_playwright

# Each tile, and the same total from the tables behind the schema bi.
TOTALS = {
    "Live loans": "select count(*) from core.loans where is_live",
    "Exposure": "select sum(exposure) from provisions.loans where standard = 'ifrs9'",
    "IFRS 9 allowance": "select sum(allowance) from provisions.loans where standard = 'ifrs9'",
    "CECL allowance": "select sum(allowance) from provisions.loans where standard = 'cecl'",
}
STRESS = "select sum(impairment) from stress.paths where (scenario, balance_sheet) = ('severe', 'static')"
BROWSER_FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
PATIENCE_MS = 300_000


def lienhouse(*arguments):
    return [sys.executable, "-m", "lienhouse", *map(str, arguments)]


def published_totals(out):
    with duckdb.connect(out / "lienhouse.duckdb", read_only=True) as con:
        totals = {title: f"{con.sql(query).fetchall()[0][0]:,.0f}" for title, query in TOTALS.items()}
        return totals | {"severe": f"{con.sql(STRESS).fetchall()[0][0]:,.0f}"}


def shown_totals(page, address):
    page.goto(f"{address}/superset/dashboard/lienhouse/")

    def tile(title):
        return page.locator(f'[data-test-chart-name="{title}"]')

    totals = {title: tile(title).locator(".header-line").inner_text() for title in TOTALS}
    severe = tile("Three-year totals by scenario").locator("tr", has=page.get_by_text("severe", exact=True))
    return totals | {"severe": severe.locator("td").nth(1).inner_text()}


@contextlib.contextmanager
def serving(superset, home, bundle, password):
    """A new Superset on loopback with the dashboard imported. Gives its address."""
    (home / "superset_config.py").write_text(f"SECRET_KEY = {secrets.token_hex()!r}\nTALISMAN_ENABLED = False\n")
    variables = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    variables |= {"SUPERSET_HOME": str(home), "SUPERSET_CONFIG_PATH": str(home / "superset_config.py")}
    user = ["--username", "admin", "--firstname", "Admin", "--lastname", "Account", "--email", "admin@example.org"]
    for arguments in (
        ["db", "upgrade"],
        ["init"],
        ["fab", "create-admin", *user, "--password", password],
        ["import-dashboards", "--path", bundle, "--username", "admin"],
    ):
        done = subprocess.run([superset, *arguments], env=variables, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr[-4000:]
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    with (home / "server.log").open("w") as log:
        command = [superset, "run", "--host", "127.0.0.1", "--port", str(port), "--with-threads"]
        server = subprocess.Popen(command, env=variables, stdout=log, stderr=log)
    try:
        while "Running on" not in (home / "server.log").read_text():
            assert server.poll() is None, (home / "server.log").read_text()[-4000:]
            time.sleep(1)
        yield f"http://127.0.0.1:{port}"
    finally:
        server.terminate()


def check(superset, home, picture):
    data, out, bundle, password = home / "data", home / "out", home / "dashboard.zip", secrets.token_hex()
    build = lienhouse("build", "--data", data, "--out", out)
    for command in (lienhouse("demo", data, "--loans", 1500), build, lienhouse("dashboard", bundle, "--out", out)):
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    old = published_totals(out)

    with serving(superset, home, bundle, password) as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=BROWSER_FLAGS)
        page = browser.new_page(viewport={"width": 1400, "height": 2100})
        page.set_default_timeout(PATIENCE_MS)
        page.goto(f"{address}/login/")
        page.fill("#username", "admin")
        page.fill("#password", password)
        page.keyboard.press("Enter")
        page.wait_for_url("**/welcome/")
        assert (shown := shown_totals(page, address)) == old, (shown, old)
        page.wait_for_load_state("networkidle")
        if picture:
            page.screenshot(path=picture)
        assert page.locator(".chart-container [role=alert], .dashboard-chart [role=alert]").count() == 0

        building = subprocess.Popen([*build, "--vars", "{ifrs9_pd_multiple: 1.05}"], stdout=subprocess.DEVNULL)
        meanwhile = []
        while building.poll() is None:
            meanwhile.append(shown_totals(page, address))
        assert building.returncode == 0
        new = published_totals(out)
        assert new["IFRS 9 allowance"] != old["IFRS 9 allowance"]
        assert all(value in (old[title], new[title]) for shown in meanwhile for title, value in shown.items())
        assert (shown := shown_totals(page, address)) == new, (shown, new)
    print(f"The totals were right before the build, in {len(meanwhile)} readings during it, and after it: {new}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("superset", type=Path, help="the superset command, in its own environment")
    parser.add_argument("--picture", type=Path, help="save a screenshot here")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        check(options.superset.absolute(), Path(folder), options.picture)
