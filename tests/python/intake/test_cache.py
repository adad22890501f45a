import os
from unittest import mock

import pytest

from lienhouse.intake import landing
from support.intake import Landed, loans_with, write

FILES = {"loans/a.csv": loans_with("lender_id", ["A"]), "loans/b.csv": loans_with("lender_id", ["B"])}


@pytest.fixture
def reland(tmp_path):
    """Lands the folder again, and gives the result with the names of the files that were parsed."""
    write(tmp_path / "data", FILES)

    def run():
        with mock.patch.object(landing, "land_file", wraps=landing.land_file) as spy:
            landed = Landed(tmp_path / "data", tmp_path / "landing")
        # Files are landed side by side, in no fixed order.
        return landed.column("loans", "lender_id"), sorted(call.args[0].grid.name for call in spy.call_args_list)

    assert run() == (["A", "B"], list(FILES))
    return run


def test_an_unchanged_file_is_not_parsed_again_even_if_touched(reland, tmp_path):
    (tmp_path / "data/loans/a.csv").touch()
    assert reland() == (["A", "B"], [])


def test_a_change_is_seen_though_size_and_time_are_kept(reland, tmp_path):
    path = tmp_path / "data/loans/a.csv"
    before = path.stat()
    path.write_text(loans_with("lender_id", ["C"]))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert reland() == (["C", "B"], ["loans/a.csv"])


def test_a_new_mapping_rereads_only_its_files(reland, tmp_path):
    write(tmp_path / "data", {"mapping.yml": "files: [{pattern: b.csv, codes: {lender_id: {B: Z}}}]"})
    assert reland() == (["A", "Z"], ["loans/b.csv"])


def test_a_new_reader_rereads_everything(reland):
    with mock.patch("lienhouse.intake.cache.reader_version", lambda: "next"):
        assert reland() == (["A", "B"], list(FILES))


def test_a_removed_file_leaves_no_trace(reland, tmp_path):
    (tmp_path / "data/loans/a.csv").unlink()
    assert reland() == (["B"], [])
    assert len(list((tmp_path / "landing").rglob("*.parquet"))) == 1


def test_what_a_killed_build_left_is_made_again(reland, tmp_path):
    first, second = sorted(path for path in (tmp_path / "landing").iterdir() if (path / "rows.parquet").exists())
    first.rename(first.with_suffix(".draft"))
    (second / "rows.parquet").write_bytes(b"PAR1")
    (tmp_path / "landing/digests.json").write_text('{"cut')
    assert reland() == (["A", "B"], list(FILES))
    assert not list((tmp_path / "landing").glob("*.draft"))
