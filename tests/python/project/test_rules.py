"""Rules that hold for the dbt project as a whole, read from its manifest."""

import json

import pytest

from lienhouse.macros import Macros
from lienhouse.project import copy_project
from support.builds import PROJECT, run_dbt, start_dbt

PANEL_ROWS = ("loan_observations", "loan_months", "input_snapshots", "eba_reports")


@pytest.fixture(scope="module")
def manifest(small):
    return json.loads((small.out / ".work" / "target" / "manifest.json").read_text())


@pytest.fixture(scope="module")
def models(manifest):
    return {key: node for key, node in manifest["nodes"].items() if node["resource_type"] == "model"}


def test_publishing_waits_for_every_model_and_seed(manifest):
    upstream = ["model.lienhouse.publish"]
    for key in upstream:
        upstream += [parent for parent in manifest["parent_map"][key] if parent not in upstream]
    assert [key for key in manifest["nodes"] if key.startswith(("model.", "seed.")) and key not in upstream] == []


def test_every_model_is_described(models):
    assert [node["name"] for node in models.values() if not node["description"].strip()] == []


def test_every_public_table_has_a_contract_and_a_tested_key(manifest, models):
    keyed = {
        node.get("attached_node")
        for node in manifest["nodes"].values()
        if node.get("test_metadata", {}).get("name") in ("unique_key", "panel_key")
    }
    keyed |= {key for key, node in models.items() if any(rule["type"] == "primary_key" for rule in node["constraints"])}
    public = {key: node for key, node in models.items() if node["access"] == "public"}
    assert [key for key, node in public.items() if not node["contract"]["enforced"] or key not in keyed] == []


def test_only_panel_models_read_loan_month_rows(manifest, models):
    panel = {f"model.lienhouse.{name}" for name in PANEL_ROWS}
    readers = {
        node["name"]
        for node in models.values()
        if panel & set(node["depends_on"]["nodes"]) and node["fqn"][1] not in ("panel", "staging", "input")
    }
    # It only waits for them.
    assert readers == {"release_plan"}


def test_models_that_keep_rows_read_only_what_the_monthly_close_watches(models):
    watched = {"stg_snapshots", "input_snapshots", "loan_observations", "eba_reports", "monthly_profile"}
    watched |= {"stg_loans", "input_loans", "mortgages", "arrears_definitions", "panel_changes"}
    # It reads only which rows are wanted from there, and works out any that it lacks.
    keys = {"debt_balances": {"debts_owed"}}
    # A file's place in the order rests on its own name and mapping, which name its landed part too.
    keys["set_aside_snapshots"] = {"landed_files"}
    keeping = [node for node in models.values() if node["config"]["meta"].get("close") in ("replay", "append")]
    assert keeping
    for node in keeping:
        assert {ref["name"] for ref in node["refs"]} - watched == keys.get(node["name"], set()), node["name"]


def test_every_variable_has_a_rule_and_is_recorded(small):
    recorded = {name: json.loads(value) for name, value in small.query("from meta.settings").to_numpy()}
    assert recorded == {name: rule["default"] for name, rule in Macros.read(PROJECT).settings.items()}


def test_a_model_is_private_if_and_only_if_it_is_a_step_or_python(models):
    for node in models.values():
        if node["language"] == "python" or "steps" in node["fqn"]:
            assert (node["access"], node["schema"]) == ("protected", "steps"), node["name"]
        elif node["fqn"][1] in ("core", "studies", "marts", "validation"):
            assert node["access"] == "public", node["name"]


def test_only_staging_and_the_runtime_touch_files_or_the_plugin(models):
    macros = Macros.read(PROJECT)
    for node in models.values():
        if node["fqn"][1] not in ("staging", "runtime"):
            assert not node["sources"], node["name"]
            assert "lienhouse.runtime" not in node["raw_code"], node["name"]
            assert "{{ call_library" not in node["raw_code"], node["name"]
            assert "landed" not in macros.reached(node["raw_code"]), node["name"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("variables", "message"),
    [
        ("{impaired_dys: 60}", "no setting named impaired_dys"),
        ("{impaired_days: 400}", "impaired_days is 400, but must be below default_days"),
    ],
)
def test_a_bad_setting_stops_the_build(tmp_path, variables, message):
    result = run_dbt(None, tmp_path, "run", "--select", "settings", "--vars", variables, check=False)
    assert result.returncode != 0
    assert message in result.log


def test_the_landing_schema_is_named_in_one_place():
    """In a host project it has a prefix."""
    paths = [path for part in ("models", "macros") for path in (PROJECT / part).rglob("*.sql")]
    assert [path.name for path in paths if "source('landing'" in path.read_text()] == ["landing.sql"]


def test_a_view_on_the_loans_reads_no_monthly_rows(small):
    with small.connect(private=True) as con:
        [(sql,)] = con.sql("select sql from duckdb_views() where view_name = 'input_loans'").fetchall()
    assert "landing" not in sql


@pytest.mark.slow
def test_seeds_come_from_this_project_and_not_from_where_it_was_last_parsed(tmp_path):
    copy_project(moved := tmp_path / "moved")
    arguments = ("seed", "--select", "ltv_bands", "--project-dir", moved, "--profiles-dir", moved)
    process = start_dbt(None, tmp_path / "out", *arguments)
    log, _ = process.communicate()
    assert process.returncode == 0, log
    assert "Unable to do partial parsing" not in log
    assert str(moved) in next((tmp_path / "out" / ".work" / "target" / "run").rglob("ltv_bands.csv")).read_text()
