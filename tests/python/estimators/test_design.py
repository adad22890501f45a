import numpy as np
import pandas as pd
import pytest

from lienhouse.errors import InputError
from lienhouse.estimators.design import Term, build_design, read_terms
from lienhouse.estimators.screening import screen
from support.regression import random_loans

NAN = np.nan
SAMPLE = pd.DataFrame(
    {
        "x": [0, 2, 5, NAN],
        "band": ["low", "mid", None, "high"],
        "flag": pd.array([True, False, None, True], dtype="boolean"),
        "nothing": [None] * 4,
    }
)


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        (Term("t", "flag"), {"t": [1, 0, NAN, 1]}),
        (Term("t", "nothing"), {"t": [NAN] * 4}),
        (Term("t", "x", "square"), {"t": [0, 4, 25, NAN]}),
        (Term("t", "x", "log"), {"t": [NAN, np.log(2), np.log(5), NAN]}),
        (Term("t", "x", "hinge", "2"), {"t": [0, 0, 3, NAN]}),
        (Term("t", "x", "below", "2"), {"t": [1, 0, 0, NAN]}),
        (Term("t", "x", "above", "2"), {"t": [0, 0, 1, NAN]}),
        (Term("t", "band", "level", "mid"), {"t": [0, 1, NAN, 0]}),
        (Term("t", "band", "level", "mid", times="x"), {"t": [0, 2, NAN, NAN]}),
        (Term("t", "band", "categories", "low"), {"t_high": [0, 0, NAN, 1], "t_mid": [0, 1, NAN, 0]}),
        (Term("t", "nothing", "categories", "low"), {"t": [NAN] * 4}),
    ],
)
def test_each_kind_keeps_unknown_values_unknown(term, expected):
    design = build_design(SAMPLE, [term], "seed")
    pd.testing.assert_frame_equal(design.matrix, pd.DataFrame(expected, dtype=float))
    assert design.notes == []


def test_a_base_that_no_row_has_is_replaced_and_noted():
    design = build_design(SAMPLE.iloc[[0, 1, 1, 3]].reset_index(), [Term("t", "band", "categories", "no")], "seed")
    assert list(design.matrix) == ["t_high", "t_low"]
    assert "mid, is the base" in design.notes[0]


@pytest.mark.parametrize(
    ("terms", "message"),
    [
        ([Term("t", "x + 1")], "no column 'x \\+ 1'"),
        ([Term("t", "x", "cube")], "unknown kind"),
        ([Term("t", "x", "hinge")], "needs a level"),
        ([Term("t", "x", "hinge", "1 + 1")], "not a number"),
        ([Term("t", "band")], "not numeric"),
        ([Term("t", "flag", "level", "true")], "text or whole numbers"),
        ([Term("t", "x"), Term("t", "flag")], "is taken"),
    ],
)
def test_a_mistake_names_the_seed_and_the_term(terms, message):
    with pytest.raises(InputError, match=f"my_terms, term 't'.*{message}"):
        build_design(SAMPLE, terms, "my_terms")


def test_seed_rows_become_terms():
    rows = pd.DataFrame({"term": ["t", "u"], "column_name": "x", "kind": [None, "hinge"], "level": [None, "2"]})
    assert read_terms(rows.assign(note="any"), "seed") == [Term("t", "x"), Term("u", "x", "hinge", "2")]
    with pytest.raises(InputError, match="needs a term"):
        read_terms(rows.assign(term=None), "seed")


def test_screening_judges_terms_on_the_complete_rows():
    loans = random_loans(1)
    loans.loc[:4, "y"] = NAN
    design = loans[["a", "flag"]].assign(
        no_flag=1 - loans["flag"], early=(loans.index < 5) * 1.0, blank=np.where(loans.index < 5, 1, NAN)
    )
    screened = screen(design, loans[["y"]])
    assert screened.dropped_terms == {"blank": "absent", "early": "constant", "no_flag": "collinear"}
    assert screened.missing_rows == {"y": 5}
    pd.testing.assert_frame_equal(screened.design, loans.loc[5:, ["a", "flag"]])
