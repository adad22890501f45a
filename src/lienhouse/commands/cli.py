"""The `lienhouse` command. Each subcommand imports what it needs, so that the others start quickly."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from lienhouse import __version__
from lienhouse.errors import LienhouseError
from lienhouse.project import bundled_project, copy_project
from lienhouse.runtime.workspace import DEFAULT_DEMO_LOANS, ENGINES, Workspace

# Options of `build` that plain dbt takes from the environment.
BUILD_VARIABLES = {
    "engine": "LIENHOUSE_ENGINE",
    "master": "LIENHOUSE_SPARK_MASTER",
    "storage_root": "LIENHOUSE_STORAGE_ROOT",
    "memory_limit": "LIENHOUSE_MEMORY_LIMIT",
    "spill": "LIENHOUSE_SPILL",
}


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Names come from users' files, and the terminal's encoding may lack their letters.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        return int(arguments.run(arguments) or 0)
    except (LienhouseError, OSError) as error:
        print(f"lienhouse: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("lienhouse: interrupted. Whatever was published before is unchanged.", file=sys.stderr)
        return 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="lienhouse", description="A mortgage credit-risk warehouse.")
    parser.add_argument("--version", action="version", version=f"lienhouse {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    out = argparse.ArgumentParser(add_help=False)
    out.add_argument("--out", metavar="DIR", help="the output folder (default: $LIENHOUSE_OUT, or ./warehouse)")

    build = commands.add_parser("build", parents=[out], help="build, check and publish the warehouse")
    build.add_argument("--data", metavar="DIR", help="your data folder (default: $LIENHOUSE_DATA, or the demo)")
    build.add_argument("--vars", metavar="YAML", help="settings, such as '{impaired_days: 60}'")
    build.add_argument("--project", metavar="DIR", type=Path, help="a project written by `lienhouse init`")
    build.add_argument("--engine", choices=ENGINES, help="what runs the loan-month models (default: duckdb)")
    build.add_argument("--master", metavar="URL", help="Spark's master (default: local[*])")
    build.add_argument("--storage-root", metavar="DIR", help="a folder that every Spark executor mounts")
    build.add_argument("--memory-limit", metavar="SIZE", help="DuckDB's memory limit (default: 2GB)")
    build.add_argument("--spill", metavar="DIR", help="where DuckDB spills (default: in the output folder)")
    build.add_argument("--full-refresh", action="store_true", help="run every step, whether or not it is up to date")
    build.add_argument("--summary", metavar="FILE", type=Path, help="also write the outcome to this file, as JSON")
    build.add_argument("--verbose", action="store_true", help="show dbt's own log")
    build.set_defaults(run=_build)

    inspect = commands.add_parser("inspect", help="show how a data folder will be read, and draft a mapping")
    inspect.add_argument("folder", metavar="DIR", type=Path)
    inspect.add_argument("--vars", metavar="YAML", help="the settings that the build will have")
    inspect.set_defaults(run=_inspect)

    explain = commands.add_parser("explain", parents=[out], help="show one loan's history and every step to its loss")
    explain.add_argument("lender", metavar="LENDER")
    explain.add_argument("loan", metavar="LOAN")
    explain.set_defaults(run=_explain)

    export = commands.add_parser("export", parents=[out], help="write the summary tables to an Excel workbook")
    export.add_argument(
        "file", metavar="FILE", type=Path, nargs="?", help="default: lienhouse.xlsx in the output folder"
    )
    export.set_defaults(run=_export)

    freeze = commands.add_parser("freeze", parents=[out], help="write the model in use, to be read back from model/")
    freeze.add_argument("folder", metavar="DIR", type=Path, help="a new or empty folder, such as DATA/model")
    freeze.set_defaults(run=_freeze)

    archive = commands.add_parser("archive", parents=[out], help="close the reporting month, to be read from history/")
    archive.add_argument(
        "folder", metavar="DIR", type=Path, help="gains a folder for the month, as DATA/history/2025-09"
    )
    archive.set_defaults(run=_archive)

    dashboard = commands.add_parser("dashboard", parents=[out], help="write a dashboard for Apache Superset to import")
    dashboard.add_argument("file", metavar="FILE", type=Path, help="a zip file, such as dashboard.zip")
    dashboard.set_defaults(run=_dashboard)

    init = commands.add_parser("init", help="write a dbt project for your own models, with Lienhouse as its package")
    init.add_argument("folder", metavar="DIR", type=Path)
    init.add_argument("--full", action="store_true", help="write an editable copy of the whole project instead")
    init.set_defaults(run=_init)

    demo = commands.add_parser("demo", help="write simulated input files")
    demo.add_argument("folder", metavar="DIR", type=Path)
    demo.add_argument("--spreadsheet", action="store_true", help="write the tutorial's small workbook instead")
    demo.add_argument("--loans", type=int, help=f"mortgages (default: {DEFAULT_DEMO_LOANS}, fewer for the workbook)")
    demo.add_argument("--seed", type=int, default=1, help="the random seed (default: %(default)s)")
    demo.set_defaults(run=_demo)
    return parser


def _build(arguments: argparse.Namespace) -> int:
    from lienhouse.commands.build import run_build

    for option, variable in BUILD_VARIABLES.items():
        if value := getattr(arguments, option):
            os.environ[variable] = value
    workspace = Workspace.from_environment(data=arguments.data, out=arguments.out)
    project = (arguments.project or bundled_project()).resolve()
    options = (arguments.vars, arguments.verbose, arguments.full_refresh, arguments.summary)
    return 0 if run_build(workspace, project, *options) else 1


def _inspect(arguments: argparse.Namespace) -> int:
    import yaml

    from lienhouse.intake.inspection import inspect

    try:
        stated = dict(yaml.safe_load(arguments.vars or "{}"))
    except (yaml.YAMLError, TypeError, ValueError):
        raise LienhouseError("--vars must be a YAML mapping, such as '{max_rejected_share: 0.05}'.") from None
    text, stops = inspect(arguments.folder, stated)
    print(text, flush=True)
    if stops:
        print("lienhouse: a build would stop.", *stops, sep="\n  ", file=sys.stderr)
    return 1 if stops else 0


def _explain(arguments: argparse.Namespace) -> None:
    from lienhouse.commands.explain import explain_loan

    print(explain_loan(Workspace.from_environment(out=arguments.out).out, arguments.lender, arguments.loan))


def _export(arguments: argparse.Namespace) -> None:
    from lienhouse.commands.export import export_workbook

    out = Workspace.from_environment(out=arguments.out).out
    path = arguments.file or out / "lienhouse.xlsx"
    print(f"Wrote {export_workbook(out, path)} tables to {path}")


def _freeze(arguments: argparse.Namespace) -> None:
    from lienhouse.commands.keep import freeze_model

    print(freeze_model(Workspace.from_environment(out=arguments.out), arguments.folder))


def _archive(arguments: argparse.Namespace) -> None:
    from lienhouse.commands.keep import archive_month

    print(archive_month(Workspace.from_environment(out=arguments.out), arguments.folder))


def _dashboard(arguments: argparse.Namespace) -> None:
    from lienhouse.commands.dashboard import write_dashboard

    write_dashboard(Workspace.from_environment(out=arguments.out).out, arguments.file)
    print(f"Wrote {arguments.file}. Import it on Superset's page of dashboards.")


def _init(arguments: argparse.Namespace) -> None:
    from lienhouse.commands.init import write_thin_project

    (copy_project if arguments.full else write_thin_project)(arguments.folder)
    print(f"Wrote a dbt project to {arguments.folder}. Run `dbt build` there, or `lienhouse build --project` it.")


def _demo(arguments: argparse.Namespace) -> None:
    from lienhouse.demo import spreadsheet, write_demo

    write, usual = write_demo, DEFAULT_DEMO_LOANS
    if arguments.spreadsheet:
        write, usual = spreadsheet.write_spreadsheet, spreadsheet.DEFAULT_LOANS
    try:
        write(arguments.folder, usual if arguments.loans is None else arguments.loans, arguments.seed)
    except ValueError as error:
        raise LienhouseError(str(error)) from None
    print(f"Wrote simulated files to {arguments.folder}.")
