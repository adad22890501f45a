"""The tutorial's steps before its build, on a small workbook. test_installs.py follows the rest."""

import re

import pytest
import yaml

from lienhouse.commands.cli import main
from support.manual import tutorial_steps

DEMO, INSPECT, MAPPING, *_ = tutorial_steps()


@pytest.mark.slow
def test_the_draft_leads_to_the_tutorials_mapping_which_leaves_nothing_to_settle(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main([*DEMO, "--loans", "100"]) == 0
    main(INSPECT)
    printed = capsys.readouterr().out
    assert "takes it for loans and snapshots" in printed

    def sheets(entries):
        return [(entry["sheet"], entry["kind"], entry["columns"]) for entry in entries if "sheet" in entry]

    drafted = yaml.safe_load(printed[printed.index("# Draft") :])
    assert sheets(drafted["files"]) == sheets(yaml.safe_load(MAPPING)["files"])

    (tmp_path / "my-bank" / "mapping.yml").write_text(MAPPING)
    assert main(INSPECT) == 0
    printed = capsys.readouterr().out
    assert re.findall(r"(\d+) rejected", printed) == ["0", "0", "0"]
    assert "yes  IFRS 9 and CECL provisions" in printed
    assert "Draft" not in printed
    assert "WARNING" not in printed


def test_the_spreadsheet_is_not_written_among_other_files(tmp_path, capsys):
    (tmp_path / "book.xlsx").write_text("mine")
    assert main(["demo", str(tmp_path), "--spreadsheet"]) == 1
    assert "is not empty" in capsys.readouterr().err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
