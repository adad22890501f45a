"""Frozen models and archives are written once, and whatever then happens to them is named."""

import json
import shutil

import duckdb
import pytest

from lienhouse.commands.cli import main
from lienhouse.errors import InputError, OutputError
from lienhouse.projection import Model
from lienhouse.provisions import sealed
from lienhouse.provisions.archives import ARCHIVE
from lienhouse.provisions.frozen import read_frozen
from lienhouse.provisions.history import find_archives, unread_files
from lienhouse.provisions.inspection import describe_kept
from lienhouse.provisions.monitoring import approved_model, monitor

MONTH = "history/2016-12"


@pytest.fixture(scope="module")
def kept(small, tmp_path_factory):
    # DuckDB and glob both give these characters a meaning.
    data = tmp_path_factory.mktemp("kept") / "O'Brien [a=1]"
    assert main(["freeze", str(data / "model"), "--out", str(small.out)]) == 0
    assert main(["archive", str(data / "history"), "--out", str(small.out)]) == 0
    return data


@pytest.fixture
def data(kept, tmp_path):
    return shutil.copytree(kept, tmp_path / kept.name)


def edit(path, **changes):
    path.write_text(json.dumps(json.loads(path.read_text()) | changes))


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_they_hold_what_the_build_used(small, kept):
    [frozen] = read_frozen(kept).to_pylist()
    manifest = json.loads(frozen["manifest"])
    assert Model.from_dict(manifest["projection"]) == Model.from_json(small.value("from projection.model"))
    [archive] = find_archives(kept / "history")
    assert archive.manifest["model_id"] == manifest["id"]
    assert archive.manifest["allowance"]["ifrs9"] == pytest.approx(
        small.value("select sum(allowance) from provisions.loans where standard = 'ifrs9'"), abs=0.005
    )
    assert "loans/loans.csv" in archive.manifest["input_files"]
    assert {path.suffix for path in contents(kept)} == {".json", ".parquet"}


@pytest.mark.parametrize("command", ["freeze model", "archive history", f"archive {MONTH}"])
def test_nothing_is_overwritten(small, data, capsys, command):
    name, folder = command.split()
    before = contents(data)
    assert main([name, str(data / folder), "--out", str(small.out)]) == 1
    assert "never overwritten" in capsys.readouterr().err
    assert contents(data) == before


def test_a_month_is_archived_once_whatever_its_folder_is_called(small, data, capsys):
    (data / MONTH).rename(data / "history" / "year end")
    assert main(["archive", str(data / "history"), "--out", str(small.out)]) == 1
    assert "holds 2016-12 already" in capsys.readouterr().err


def test_a_write_that_fails_leaves_nothing(tmp_path):
    with pytest.raises(OutputError, match="No space"), sealed.new_folder(tmp_path / "model") as draft:
        (draft / "half").touch()
        raise OSError(28, "No space left on device")
    assert list(tmp_path.iterdir()) == []


def test_a_folder_that_is_filled_meanwhile_is_left_alone(tmp_path):
    with pytest.raises(OutputError, match="never overwritten"), sealed.new_folder(tmp_path / "model"):
        (tmp_path / "model").mkdir()
        (tmp_path / "model" / "theirs").touch()
    assert [path.name for path in tmp_path.rglob("*")] == ["model", "theirs"]


@pytest.mark.parametrize(
    ("file", "damage", "message"),
    [
        ("model/model.json", lambda path: path.write_text(path.read_text()[:500]), "is damaged: it is not valid JSON"),
        ("model/model.json", lambda path: path.write_text("[]"), "is damaged, or is no lienhouse model"),
        ("model/model.json", lambda path: edit(path, costs=[]), "was altered"),
        ("model/model.json", lambda path: edit(path, format_version=2), "is in format version 2, written by a newer"),
        ("model/model.json", lambda path: path.rename(path.with_name("old.json")), "is missing"),
        (f"{MONTH}/archive.json", lambda path: edit(path, reporting_month="2016-09-01"), "was altered"),
        (f"{MONTH}/archive.json", lambda path: edit(path, format_version=2), "is in format version 2"),
        (f"{MONTH}/archive.json", lambda path: path.unlink(), "is missing"),
        (f"{MONTH}/loans.parquet", lambda path: path.write_bytes(path.read_bytes()[:-9]), "was altered or damaged"),
        (f"{MONTH}/book.parquet", lambda path: path.unlink(), "is missing"),
        (f"{MONTH}/model/model.json", lambda path: edit(path, costs=[]), "was altered or damaged"),
    ],
)
def test_damage_is_named_with_its_file(data, file, damage, message):
    damage(data / file)
    [problem] = describe_kept(data)[1]
    assert problem.startswith(f"{file} {message}")


def test_windows_line_endings_stray_files_and_copies_are_no_damage(data):
    for path in data.rglob("*.json"):
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    (data / MONTH / "minutes.txt").write_text("Approved.")
    shutil.copytree(data / MONTH, data / "history" / "copy")
    lines, problems = describe_kept(data)
    assert (len(lines), problems) == (2, [])


def test_files_that_belong_to_no_model_or_archive_are_named(data):
    (data / "model" / "model.json").rename(data / "model" / "model.pkl")
    (data / "history" / "2015.csv").touch()
    (data / "history" / "README.md").touch()
    assert unread_files(data) == ["model/model.pkl", "history/2015.csv"]


def test_two_archives_of_one_month_are_refused(data):
    other = shutil.copytree(data / MONTH, data / "history" / "restated")
    manifest = json.loads((other / ARCHIVE.manifest).read_text())
    (other / ARCHIVE.manifest).unlink()
    sealed.seal(other, ARCHIVE, {name: manifest[name] for name in ARCHIVE.fields})
    with pytest.raises(InputError, match="history/2016-12 and history/restated are different archives of 2016-12"):
        find_archives(data / "history")


def test_a_warehouse_of_the_first_release_has_nothing_to_keep(tmp_path, capsys):
    with duckdb.connect(tmp_path / "lienhouse.duckdb") as con:
        con.execute("create schema meta; create table meta.build as select 1 as format_version")
    assert main(["archive", str(tmp_path / "history"), "--out", str(tmp_path)]) == 1
    assert "no provisions to archive" in capsys.readouterr().err


def test_a_model_says_what_it_needs_of_a_book(small, kept):
    manifest = json.loads(read_frozen(kept)["manifest"][0].as_py())
    with small.connect(private=True) as con:
        book, macro = con.table("steps.projection_book"), con.table("core.macro_months")
        with pytest.raises(InputError, match="Set projection_default_definition to standard"):
            approved_model(manifest, {"projection_default_definition": "eba"}, book, macro)

        tables = {"drivers": "projection.drivers", "staging": "provisions.staging", "steps": "steps.projection_steps"}
        found = monitor(
            con,
            manifest,
            {"ifrs9_pd_multiple": 3.0},
            loans=con.sql("select * replace (null as buyer_type) from core.loans"),
            macro=macro.filter("series != 'hpi_nominal'"),
            **{name: con.table(table) for name, table in tables.items()},
        )
        assert "needs buyer_type, hpi_nominal, which this book lacks" in found["columns"]["finding"].item()
        assert "ifrs9_pd_multiple at 2.0, and this build has 3.0" in found["circumstances"]["finding"].item()
        assert (found["drift"]["stability_index"] == 0).all()

        manifest["projection"]["equations"]["default"]["terms"][0] |= {"column": "broker_fee", "estimate": 1.0}
        with pytest.raises(InputError, match="needs broker_fee"):
            approved_model(manifest, manifest["settings"], book, macro)
