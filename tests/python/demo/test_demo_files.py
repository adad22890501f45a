import json

import pandas as pd
import pytest

from lienhouse.demo import write_demo
from lienhouse.errors import OutputError


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_seed_fixes_every_byte_even_over_an_earlier_demo(tmp_path):
    write_demo(tmp_path / "a", 300, seed=5)
    write_demo(tmp_path / "b", 400, seed=6)
    other_seed = contents(tmp_path / "b")
    write_demo(tmp_path / "b", 300, seed=5)
    first = contents(tmp_path / "a")
    assert first == contents(tmp_path / "b")
    assert all(first[name] != other_seed[name] for name in first)


@pytest.mark.parametrize("n_loans", [100, 1_500])
def test_size_is_the_number_of_mortgages(tmp_path, n_loans):
    write_demo(tmp_path, n_loans)
    assert len(pd.read_csv(tmp_path / "loans/mortgages.csv")) == n_loans
    assert json.loads((tmp_path / "simulated.json").read_text())["n_loans"] == n_loans


def test_real_files_are_never_mixed_with_a_demo(tmp_path):
    (tmp_path / "loans").mkdir()
    (tmp_path / "loans/mortgages.csv").write_text("real")
    before = contents(tmp_path)
    with pytest.raises(OutputError, match=r"mortgages\.csv"):
        write_demo(tmp_path, 100)
    assert contents(tmp_path) == before


def test_an_interrupted_demo_has_no_marker_and_can_be_written_again(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    write_demo(tmp_path, 100)
    with monkeypatch.context() as patch:
        patch.setattr("lienhouse.demo.files.simulate_survey", interrupt)
        with pytest.raises(KeyboardInterrupt):
            write_demo(tmp_path, 200)
    assert not (tmp_path / "simulated.json").exists()
    write_demo(tmp_path, 200)
    assert (tmp_path / "simulated.json").exists()


@pytest.mark.parametrize(("arguments", "message"), [({"n_loans": 5}, "at least 100"), ({"seed": -1}, "seed")])
def test_impossible_arguments_are_named(tmp_path, arguments, message):
    with pytest.raises(ValueError, match=message):
        write_demo(tmp_path, **arguments)
