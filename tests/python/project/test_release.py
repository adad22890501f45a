"""The two promises, held against the release's own code: programs keep working, and what was stored still opens."""

import ast
import importlib
import shutil
import subprocess
import sys

import pytest
import yaml

from lienhouse.commands.cli import main
from support.builds import PROJECT, Build, build_command, environment
from support.manual import blocks, documented
from support.register import make_register, write_register

pytestmark = pytest.mark.slow

RELEASE = "3abfaea"
QUICK_SETTINGS = {"migration_bootstrap_draws": 200, "threshold_bootstrap_draws": 9}
QUICK = ("--vars", str(QUICK_SETTINGS))
# What these packages offer is in their __all__, in the manual, or called by the project. The rest is their own affair.
INTERNAL = ("lienhouse.intake.", "lienhouse.demo.", "lienhouse.report.")
OFFERED = ("lienhouse.intake.inspection", "lienhouse.demo.truth", "lienhouse.report.page")
COLUMNS = "select table_schema, table_name, column_name, data_type from information_schema.columns"


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    """The release's files."""
    archive = subprocess.run(["git", "archive", RELEASE], cwd=PROJECT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"needs the commit {RELEASE} in the project's git history")
    folder = tmp_path_factory.mktemp("release")
    subprocess.run(["tar", "-x"], cwd=folder, input=archive.stdout, check=True)
    return folder


def run_release(release, *arguments):
    variables = environment(None, release / "unused") | {"PYTHONPATH": str(release / "src")}
    done = subprocess.run([sys.executable, *map(str, arguments)], env=variables, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[-4000:]
    return done.stdout


def test_every_public_function_of_the_release_still_imports(release):
    names = {
        ".".join(path.relative_to(release / "src").with_suffix("").parts).removesuffix(".__init__"): [
            node.name
            for node in ast.parse(path.read_text()).body
            if isinstance(node, ast.FunctionDef | ast.ClassDef) and not node.name.startswith("_")
        ]
        for path in (release / "src").rglob("*.py")
    }
    names |= {"lienhouse.intake": ["land", "read_table"], "lienhouse.demo": ["write_demo"]}
    names |= {"lienhouse.intake.inspection": ["inspect_folder"]}
    assert "run_build" in names["lienhouse.build"]
    lost = [
        f"{module}.{name}"
        for module, public in names.items()
        if not module.endswith(("__main__", "spark.worker")) and (module in OFFERED or not module.startswith(INTERNAL))
        for name in public
        if not hasattr(importlib.import_module(module), name)
    ]
    assert lost == []


def test_the_releases_output_and_init_project_work_with_this_code(release, tmp_path, capsys):
    data = write_register(tmp_path / "data", make_register(seed=1, n_loans=120, n_months=16))
    out, project = tmp_path / "out", tmp_path / "project"
    run_release(release, "-m", "lienhouse", "init", project)
    run_release(release, "-m", "lienhouse", "build", "--data", data, "--out", out, "--project", project, *QUICK)
    released = Build(shutil.copytree(out, tmp_path / "released"), 0, "")
    columns = set(map(tuple, released.query(COLUMNS).to_numpy()))
    loans = "select lender_id, loan_id, original_amount, original_ltv, exit_reason from core.loans order by all"

    lender, loan = released.value("select min((lender_id, loan_id)) from migration.loan_scores where exposure > 0")
    assert main(["explain", lender, loan, "--out", str(out)]) == 0
    assert "Expected loss" in capsys.readouterr().out
    assert main(["export", "--out", str(out)]) == 0

    # The copy builds on a folder that it made before. Then today's project takes the release's folder over.
    with_copy = build_command(data, out, "--project", project, *QUICK)
    assert set(map(tuple, with_copy.query(COLUMNS).to_numpy())) == columns
    assert with_copy.query(loans).equals(released.query(loans))
    assert with_copy.value("select count(*) from quality.checks where status = 'could_not_check'") == 0

    settings = set(released.query("from meta.settings")["name"])
    expected = released.query(loans)
    rebuilt = build_with_a_model_of_ones_own(data, released.out, tmp_path / "my-project")
    assert columns - set(map(tuple, rebuilt.query(COLUMNS).to_numpy())) == set()
    assert settings - set(rebuilt.query("from meta.settings")["name"]) == set()
    assert rebuilt.query(loans).equals(expected)


def build_with_a_model_of_ones_own(data, out, project):
    """Today's thin project, as the manual describes it. It is tested here because a whole build is dear."""
    assert main(["init", str(project)]) == 0
    assert sorted(path.name for path in project.rglob("*.sql")) == ["lending_by_year.sql", "lienhouse.sql"]
    # As after a checkout on another machine.
    shutil.rmtree(project / "dbt_packages")
    [model] = [block for block in blocks("jinja") if "lender_id, sum(" in block]
    (project / "models" / "lender_risk.sql").write_text(model)
    settings = QUICK_SETTINGS | yaml.safe_load(documented("lienhouse build --project my-project")[-1])

    built = build_command(data, out, "--project", project, "--vars", settings)

    total = built.value("select sum(expected_loss) from migration.expected_losses where scenario = 'stress'")
    assert built.value("select sum(expected_loss) from mine.lender_risk") == pytest.approx(total)
    assert total > 0
    assert built.value("select sum(n_loans) = (select count(*) from core.loans) from mine.lending_by_year")
    return built
