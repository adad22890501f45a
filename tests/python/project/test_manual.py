"""The manual's commands, queries and links work, and it lists what the project has."""

import json
import re
import shlex
import subprocess

import pytest

from lienhouse import cli
from support.builds import PROJECT
from support.manual import PAGES, blocks
from support.register import write_small

COMMANDS = [
    shlex.split(line, comments=True)
    for block in blocks("sh") + blocks("text")
    for line in block.replace("\\\n", " ").splitlines()
]


@pytest.fixture
def folder(demo, tmp_path, monkeypatch):
    """Where a reader stands after the README's first command, with files of their own at hand."""
    (tmp_path / "warehouse").symlink_to(demo.out)
    write_small(tmp_path / "my-data")
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("LIENHOUSE_OUT", raising=False)


@pytest.mark.parametrize("words", [words for words in COMMANDS if words[:1] == ["lienhouse"]], ids=" ".join)
def test_command_runs(folder, monkeypatch, words):
    # Whole builds are slow. The tests of installing and of Spark run them; here their options are checked.
    monkeypatch.setattr(cli, "_build", lambda arguments: 0)
    assert cli.main(words[1:]) == 0


@pytest.mark.parametrize("words", [words[words.index("make") :] for words in COMMANDS if "make" in words], ids=" ".join)
def test_make_target_exists(words):
    assert subprocess.run([*words, "--dry-run"], cwd=PROJECT, capture_output=True).returncode == 0


@pytest.mark.parametrize("query", blocks("sql"))
def test_query_runs(demo, query):
    assert len(demo.query(query).columns) > 0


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


def test_the_list_of_tables_is_whole(small):
    nodes = json.loads((small.out / ".work" / "target" / "manifest.json").read_text())["nodes"].values()
    public = {f"{node['schema']}.{node['alias']}" for node in nodes if node.get("access") == "public"}
    assert set(re.findall(r"^\| `(\w+\.\w+)`", (PROJECT / "docs" / "tables.md").read_text(), re.MULTILINE)) == public
