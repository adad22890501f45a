import io

import numpy as np
import openpyxl
import pytest
from scipy.linalg import expm

from lienhouse.commands.cli import main
from support.register import LENDERS


def run(capsys, *arguments):
    code = main([str(argument) for argument in arguments])
    printed = capsys.readouterr()
    return code, printed.out + printed.err


def test_explain_shows_steps_from_which_the_loss_can_be_redone(demo, capsys):
    lender, loan = demo.value("select min((lender_id, loan_id)) from migration.loan_scores where state = 'impaired'")
    code, text = run(capsys, "explain", lender, loan, "--out", demo.out)
    assert code == 0
    assert "SIMULATED" in text
    steps = {step.splitlines()[0]: [line.split() for line in step.splitlines()[1:]] for step in text.split("\n\n")}

    def number(word):
        return float(word.replace(",", ""))

    start = {name: rest[0] for name, *rest in steps["Starting point and model"]}
    q = {}
    for source, target, *numbers in steps["Monthly intensities"][2:]:
        intercept, linear, square, v, intensity = map(number, numbers)
        assert intensity == pytest.approx(np.exp(intercept + linear * v + square * v**2), rel=1e-3)
        q[source[0] + target[0]] = intensity
    generator = np.array([[-q["pi"], q["pi"], 0], [q["ip"], -q["ip"] - q["id"], q["id"]], [0, 0, 0]])
    exposure, loss = number(start["exposure"]), 0
    for _, year, _, _, value, *_ in (row for row in steps["PD and LGD by year"] if row[0] == "stress"):
        marginal = (expm(12 * int(year) * generator) - expm(12 * (int(year) - 1) * generator))[1, 2]
        loss += marginal * exposure * min(1, max(0, 1 - number(value) / exposure) + number(start["cost_share"]))
    assert number(steps["Expected loss"][-1][3]) == pytest.approx(loss, rel=1e-4)


@pytest.mark.parametrize(
    ("lender", "loan", "advice"),
    [
        ("Nort", "x", "closest are: 'North'"),
        ("North", "7' or '1'='1", "7 and 007 differ"),
        ("x", "0001", "These lenders do"),
    ],
)
def test_explain_helps_with_an_unknown_loan(small, capsys, lender, loan, advice):
    code, text = run(capsys, "explain", lender, loan, "--out", small.out)
    assert code == 1
    assert advice in text


@pytest.mark.parametrize("command", [["export"], ["explain", "a", "b"]])
def test_a_folder_with_no_results_says_so(tmp_path, capsys, command):
    code, text = run(capsys, *command, "--out", tmp_path)
    assert code == 1
    assert "Nothing is published" in text


def test_export_keeps_text_as_text(small, tmp_path, capsys):
    assert run(capsys, "export", tmp_path / "book.xlsx", "--out", small.out)[0] == 0
    book = openpyxl.load_workbook(tmp_path / "book.xlsx", read_only=True)
    _, *rows = book["dimensions.lenders"].iter_rows()
    assert {(row[0].value, row[0].data_type) for row in rows} == {(name, "s") for name in LENDERS}
    assert sum(row[3].value for row in rows) == small.value("select count(*) from core.loans")
    assert "core.loans" not in book.sheetnames
    contents = {row[0]: row[1] for row in book["contents"].iter_rows(values_only=True)}
    assert contents["households.total_capital"] == "left out: empty"


def test_init_overwrites_nothing(tmp_path, capsys):
    (tmp_path / "mine.txt").touch()
    assert run(capsys, "init", tmp_path)[0] == 1
    assert [path.name for path in tmp_path.iterdir()] == ["mine.txt"]


def test_a_letter_that_the_terminal_lacks_is_escaped(tmp_path, monkeypatch):
    (tmp_path / "snapshots").mkdir()
    (tmp_path / "snapshots" / "Łódź.csv").write_text("loan_id,month\n1,2020-01\n")
    terminal = io.TextIOWrapper(io.BytesIO(), encoding="latin-1", write_through=True)
    monkeypatch.setattr("sys.stdout", terminal)
    main(["inspect", str(tmp_path)])
    assert "\\u0141ód\\u017a.csv" in terminal.buffer.getvalue().decode("latin-1")
