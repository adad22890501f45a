"""Random sequences of the changes that a register goes through. Each must give what a full rebuild gives."""

import shutil
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pytest
from dbt.adapters.duckdb.connections import DuckDBConnectionManager
from dbt.cli.main import dbtRunner

from support.builds import PROJECT, Build
from support.compare import differing_tables
from support.register import make_register, month, rows_of, write_csv

PANEL = [path.stem for path in sorted((PROJECT / "models" / "panel").glob("*.sql"))]
TABLES = [f"steps.{name}" for name in PANEL if name != "loan_months"]
TABLES += ["core.loan_months", "core.loans", "core.defaults", "quality.intake_files", "quality.rejected_rows"]


@dataclass
class Register:
    """A data folder that starts at 14 months, with the ninth missing."""

    folder: Path
    rng: np.random.Generator
    frames: dict
    n_months: int = 14
    settings: dict = field(default_factory=lambda: {"max_rejected_share": 0.5})

    def start(self):
        write_csv(self.frames["macro"], self.folder / "macro" / "series.csv")
        loans = self.frames["loans"]
        write_csv(loans[loans["origination_date"] < month(self.n_months)].iloc[5:], self.folder / "loans" / "old.csv")
        for number in set(range(self.n_months)) - {8}:
            self.send(number, self.rows(number))

    def rows(self, number):
        return rows_of(self.frames, number)

    def send(self, number, rows, suffix=""):
        write_csv(rows, self.folder / "snapshots" / f"{month(number):%Y-%m}{suffix}.csv")

    def any_month(self):
        return int(self.rng.integers(9, self.n_months))

    def add_month(self):
        loans = self.frames["loans"]
        new = loans[loans["origination_date"] == month(self.n_months)]
        write_csv(new, self.folder / "loans" / f"new-{self.n_months}.csv")
        self.send(self.n_months, self.rows(self.n_months))
        self.n_months += 1

    def restate_month(self):
        number = self.any_month()
        self.send(number, self.rows(number).sample(30, random_state=self.rng).assign(days_past_due=400), "_restated")

    def send_late_month(self):
        self.send(8, self.rows(8))

    def remove_file(self):
        self.rng.choice(sorted((self.folder / "snapshots").iterdir())[-4:]).unlink()

    def drop_loans_from_resent_file(self):
        number = self.any_month()
        self.send(number, self.rows(number).sample(frac=0.9, random_state=self.rng))

    def revise_price_index(self):
        macro = self.frames["macro"]
        revised = macro["value"] * self.rng.uniform(0.98, 1.02, len(macro))
        write_csv(macro.assign(value=revised), self.folder / "macro" / "series.csv")

    def change_setting(self):
        self.settings |= {"impaired_days": 60, "default_days": 180, "overdue_months": 2}

    def send_missing_loans(self):
        write_csv(self.frames["loans"].iloc[:5], self.folder / "loans" / "found.csv")

    def correct_loans(self):
        corrected = self.frames["loans"].iloc[5:40].assign(buyer_type="buy_to_let", interest_rate_pct=9.0)
        write_csv(corrected, self.folder / "loans" / "z-corrected.csv")


CHANGES = [
    Register.restate_month,
    Register.send_late_month,
    Register.remove_file,
    Register.drop_loans_from_resent_file,
    Register.revise_price_index,
    Register.change_setting,
    Register.send_missing_loans,
    Register.correct_loans,
]


@pytest.fixture
def build_panel(tmp_path, monkeypatch):
    """Runs dbt in this process, which spares each of the many builds its imports and its parse."""
    monkeypatch.chdir(PROJECT)
    options = ["--target-path", str(tmp_path / "target"), "--log-level-file", "none", "--log-level", "error"]
    options += ["--log-path", str(tmp_path / "logs"), "--no-write-json"]
    manifest = dbtRunner().invoke(["parse", *options]).result

    def build(register, out, *selection):
        monkeypatch.setenv("LIENHOUSE_DATA", str(register.folder))
        monkeypatch.setenv("LIENHOUSE_OUT", str(out))
        arguments = ["build", *options, "--resource-type", "model", "seed", "--vars", str(register.settings)]
        selection = selection or ("+path:models/panel", "+defaults")
        result = dbtRunner(manifest.deepcopy()).invoke([*arguments, "--select", *selection])
        DuckDBConnectionManager.close_all_connections()
        assert result.success, result.exception
        copy = out.with_name(f"{out.name}-copy") / ".work"
        shutil.rmtree(copy, ignore_errors=True)
        copy.mkdir(parents=True)
        for path in (out / ".work").glob("work.duckdb*"):
            shutil.copy(path, copy)
        return Build(copy.parent, 0, "")

    return build


def test_any_sequence_of_changes_gives_what_a_full_rebuild_gives(tmp_path, build_panel):
    rng = np.random.default_rng(7)
    register = Register(tmp_path / "data", rng, make_register(seed=3, n_loans=300))
    register.start()
    build_panel(register, tmp_path / "kept")

    for step, change in enumerate([Register.add_month, *rng.permutation(CHANGES)]):
        change(register)
        if step % 3 == 1:
            # A build that dies part of the way leaves some models newer than others.
            build_panel(register, tmp_path / "kept", "+loan_observations")
            register.add_month()
        closed = build_panel(register, tmp_path / "kept")
        if step == 0:
            compiled = next((tmp_path / "target" / "compiled").rglob("loan_observations.sql")).read_text()
            assert "month >= date '2016-03-01'" in compiled, "a new month is all that is read"
        rebuilt = build_panel(register, tmp_path / f"full-{step}")
        assert differing_tables(closed, rebuilt, TABLES, exact=True) == [], change.__name__
