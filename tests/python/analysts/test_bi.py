"""The schema bi can be summed without a filter, and the dashboard's measures work on it."""

import zipfile

import pytest
import yaml

from lienhouse.commands.cli import main

IFRS9 = "from provisions.loans where standard = 'ifrs9'"
SEVERE = "scenario = 'severe'"


@pytest.mark.parametrize(
    ("summed", "source"),
    [
        ("sum(n_loans) from bi.live_book", "count(*) from core.loans where is_live"),
        ("sum(exposure) from bi.live_book", f"sum(exposure) {IFRS9}"),
        ("sum(ifrs9_allowance) from bi.live_book", f"sum(allowance) {IFRS9}"),
        ("sum(exposure_in_default) from bi.live_book", f"sum(exposure) {IFRS9} and model_stage = 3"),
        ("sum(cecl_allowance) from bi.live_book", "sum(allowance) from provisions.loans where standard = 'cecl'"),
        ("sum(irb_assets) from bi.live_book", "sum(irb_assets) from capital.lenders"),
        ("sum(amount_lent) from bi.lending", "sum(original_amount) from core.loans"),
        ("sum(balance) from bi.book_months", "sum(balance) from core.loan_months where exit_reason is null"),
        (
            f"sum(expected_loss_lifetime) from bi.scenario_losses where {SEVERE}",
            f"sum(expected_loss_lifetime) from projection.loans where {SEVERE}",
        ),
        (
            f"sum(static_impairment) from bi.stress_years where {SEVERE}",
            f"sum(impairment) from stress.paths where {SEVERE} and balance_sheet = 'static'",
        ),
        (
            "sum(ifrs9_change) from bi.provision_movements",
            "sum(amount) filter (movement = 'closing') - sum(amount) filter (movement = 'opening') "
            "from provisions.movements where standard = 'ifrs9'",
        ),
    ],
)
def test_a_plain_sum_gives_the_total(demo, summed, source):
    expected = demo.value(f"select {source}")
    assert expected
    assert demo.value(f"select {summed}") == pytest.approx(expected, rel=1e-9)


def test_every_chart_of_the_dashboard_has_figures(demo, tmp_path):
    assert main(["dashboard", str(tmp_path / "dashboard.zip"), "--out", str(demo.out)]) == 0
    with zipfile.ZipFile(tmp_path / "dashboard.zip") as bundle:
        files = [yaml.safe_load(bundle.read(name)) for name in bundle.namelist()]
    datasets = {file["uuid"]: file for file in files if "table_name" in file}
    charts = [file for file in files if "slice_name" in file]
    [dashboard] = [file for file in files if "position" in file]
    placed = [part["meta"]["uuid"] for key, part in dashboard["position"].items() if key.startswith("CHART")]
    assert sorted(placed) == sorted(chart["uuid"] for chart in charts)

    for chart in charts:
        dataset, options = datasets[chart["dataset_uuid"]], chart["params"]
        expressions = {metric["metric_name"]: metric["expression"] for metric in dataset["metrics"]}
        measures = [expressions[name] for name in options.get("metrics") or [options["metric"]]]
        slices = [*options.get("groupby", []), *filter(None, [options.get("x_axis")])]
        rows = demo.query(f"select {', '.join(measures + slices)} from bi.{dataset['table_name']} group by all")
        assert rows.iloc[:, : len(measures)].abs().sum().gt(0).all(), chart["slice_name"]
