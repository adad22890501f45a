import json
from pathlib import Path

import pytest

from lienhouse.errors import InputError, OutputError
from lienhouse.runtime.publish import swap
from lienhouse.runtime.workspace import FORMAT_VERSION, Workspace

FILES = ("lienhouse.duckdb", "parquet/core/loans.parquet", "report.html")


def write(folder, text):
    for name in FILES:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


@pytest.mark.parametrize("n_renames", range(5))
def test_a_death_between_any_two_renames_is_mended_by_the_next_build(tmp_path, monkeypatch, n_renames):
    workspace = Workspace(tmp_path)
    workspace.work.mkdir()
    (tmp_path / "format.json").write_text(json.dumps({"lienhouse_format": FORMAT_VERSION}))
    write(tmp_path, "old")
    write(draft := swap.new_draft(workspace.work), "new")
    budget, rename = iter(range(n_renames)), Path.replace

    def dying_rename(source, target):
        if next(budget, None) is None:
            raise SystemExit
        rename(source, target)

    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr(Path, "rename", dying_rename)
        patch.setattr(Path, "replace", dying_rename)
        swap.commit(draft, tmp_path)
    assert workspace.database.read_text() in ("old", "new")

    workspace.claim()
    assert {(tmp_path / name).read_text() for name in FILES} == {"new" if n_renames else "old"}


def test_a_readers_stale_log_is_not_left_beside_the_new_database(tmp_path):
    (tmp_path / ".work").mkdir()
    (tmp_path / "lienhouse.duckdb.wal").touch()
    write(draft := swap.new_draft(tmp_path / ".work"), "new")
    swap.commit(draft, tmp_path)
    assert not (tmp_path / "lienhouse.duckdb.wal").exists()


def test_a_later_format_is_refused(tmp_path):
    (tmp_path / "format.json").write_text(json.dumps({"lienhouse_format": FORMAT_VERSION + 1}))
    with pytest.raises(OutputError, match="Upgrade Lienhouse"):
        Workspace(tmp_path).claim()


def test_somebody_elses_files_are_not_replaced(tmp_path):
    (tmp_path / "parquet").mkdir()
    with pytest.raises(OutputError, match="would replace its parquet"):
        Workspace(tmp_path).claim()


def test_the_data_folder_must_exist_and_is_never_written_to(tmp_path):
    with pytest.raises(InputError, match="does not exist"):
        Workspace(tmp_path / "out", tmp_path / "nowhere").claim()
    with pytest.raises(OutputError, match="inside the data folder"):
        Workspace(tmp_path / "out", tmp_path).claim()
    assert not list(tmp_path.iterdir())


def test_what_a_killed_build_spilled_is_cleared(tmp_path):
    (spilled := tmp_path / ".work" / "spill").mkdir(parents=True)
    (spilled / "duckdb_temp_storage-0.tmp").touch()
    Workspace(tmp_path).claim()
    assert not spilled.exists()


def test_a_file_that_cannot_be_replaced_is_named_and_the_next_build_replaces_it(tmp_path, monkeypatch):
    (work := tmp_path / ".work").mkdir()
    write(tmp_path, "old")
    write(draft := swap.new_draft(work), "new")

    def held_open(source, target):
        raise PermissionError

    with monkeypatch.context() as patch, pytest.raises(OutputError, match=r"lienhouse\.duckdb cannot be replaced"):
        patch.setattr(Path, "replace", held_open)
        swap.commit(draft, tmp_path)
    assert {(tmp_path / name).read_text() for name in FILES} == {"old"}
    swap.finish_swap(work, tmp_path)
    assert {(tmp_path / name).read_text() for name in FILES} == {"new"}


def test_a_question_mark_in_the_output_path_is_refused_by_name(tmp_path):
    with pytest.raises(OutputError, match="question mark"):
        Workspace(tmp_path / "what?").claim()
    assert list(tmp_path.iterdir()) == []
