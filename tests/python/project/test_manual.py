"""The manual's commands, queries and links work, and it lists what the project has."""

import json
import re
import subprocess

import pytest

from lienhouse.commands import cli
from lienhouse.macros import Macros
from lienhouse.runtime.inputs import read_yaml
from support.builds import PROJECT
from support.manual import COMMANDS, PAGES, blocks
from support.register import write_small
from support.table_pages import current_pages

OWN_COMMANDS = [words for words in COMMANDS if words[:1] == ["lienhouse"]]
BUILDS = [words for words in OWN_COMMANDS if words[1] == "build"]


@pytest.fixture
def folder(demo, tmp_path, monkeypatch):
    """Where a reader stands after the README's first command, with files of their own at hand."""
    (tmp_path / "warehouse").symlink_to(demo.out)
    write_small(tmp_path / "my-data")
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("LIENHOUSE_OUT", raising=False)


@pytest.mark.parametrize("words", [words for words in OWN_COMMANDS if words not in BUILDS], ids=" ".join)
def test_command_runs(folder, capsys, words):
    assert cli.main(words[1:]) == 0
    assert capsys.readouterr().out


@pytest.mark.parametrize("words", BUILDS, ids=" ".join)
def test_a_build_names_real_options_and_settings(words):
    """The tests of installing run the tutorial's build as it is written."""
    settings = read_yaml(cli._parser().parse_args(words[1:]).vars or "", "--vars")
    assert set(settings) <= set(Macros.read(PROJECT).settings)


@pytest.mark.parametrize("words", [words[words.index("make") :] for words in COMMANDS if "make" in words], ids=" ".join)
def test_make_target_exists(words):
    assert subprocess.run([*words, "--dry-run"], cwd=PROJECT, capture_output=True).returncode == 0


@pytest.mark.parametrize("query", blocks("sql"))
def test_query_answers_with_figures(demo, query):
    for statement in filter(str.strip, query.split(";")):
        answer = demo.query(statement)
        assert len(answer) > 0, statement
        empty = [name for name in answer.select_dtypes("number") if answer[name].isna().all()]
        assert empty == [], statement


@pytest.mark.parametrize("code", blocks("python"))
def test_python_runs(folder, capsys, code):
    exec(code, {})
    assert capsys.readouterr().out


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def test_the_reference_of_tables_is_up_to_date(small):
    pages = current_pages(json.loads((small.out / ".work" / "target" / "manifest.json").read_text()))
    assert [path.name for path, text in pages.items() if path.read_text() != text] == [], "run `make docs`"
