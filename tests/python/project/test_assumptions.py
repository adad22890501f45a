import json

import pytest

from lienhouse.errors import InputError
from lienhouse.runtime.assumptions import check_assumption_names, read_assumption
from lienhouse.runtime.workspace import Workspace

TYPES = {"definition": "varchar", "days_past_due": "integer"}


def workspace_with(tmp_path, name, text):
    (tmp_path / "assumptions").mkdir()
    (tmp_path / "assumptions" / name).write_text(text)
    return Workspace(tmp_path / "out", tmp_path)


def test_a_file_that_replaces_no_seed_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"ltv_band\.csv matches no seed\. Did you mean ltv_bands\.csv"):
        check_assumption_names(workspace_with(tmp_path, "ltv_band.csv", ""), ["ltv_bands"])


def test_a_spreadsheets_export_is_read(tmp_path):
    workspace = workspace_with(tmp_path, "arrears.csv", "Days past due;Definition\r\n180;it's {{ half }}\r\n")
    assert json.loads(read_assumption(workspace, "arrears", TYPES)) == [
        {"definition": "it's {{ half }}", "days_past_due": 180}
    ]
    assert read_assumption(workspace, "ltv_bands", TYPES) is None


def test_a_replaced_seed_drives_the_build(small):
    assert small.value("select count(*) from assumptions.arrears_definitions") == 3
    n_90, n_180, n_360 = (
        small.value("select count(*) from core.defaults where definition = ?", f"dpd_{days}") for days in (90, 180, 360)
    )
    assert n_90 > n_180 > n_360 > 0
