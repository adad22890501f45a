"""What a fit or a check holds does not grow with the book."""

import duckdb
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lienhouse.models import read_at_most
from lienhouse.quality.inputs import _medians


def test_a_large_sample_is_thinned_in_the_same_way_each_time_and_says_so():
    con = duckdb.connect()
    loans = con.sql("select 'A' as lender_id, range::varchar as loan_id, range / 20000 as lgd from range(20000)")
    rows = read_at_most(loans, 2000)
    assert len(rows) == pytest.approx(2000, abs=150)
    assert rows["lgd"].mean() == pytest.approx(0.5, abs=0.02)
    assert rows.attrs["sampling"] == f"used a random sample of {len(rows)} of 20000 rows"
    assert rows.equals(read_at_most(loans.order("lgd desc"), 2000))
    whole = read_at_most(loans, 20000)
    assert (len(whole), whole.attrs) == (20000, {})


@given(st.lists(st.tuples(st.sampled_from("AB"), st.none() | st.integers(1, 6)), min_size=1, max_size=20))
def test_medians_from_counts_are_the_medians(rows):
    con = duckdb.connect()
    con.execute("create table loans (country varchar, original_amount double, product varchar default 'mortgage')")
    con.executemany("insert into loans (country, original_amount) values (?, ?)", rows)
    plain = """select country, median(original_amount), count(*), sum(original_amount) from loans
               where original_amount is not null group by all order by all"""
    assert (
        con.sql(f"from {_medians('original_amount', 'country')} order by all").fetchall() == con.sql(plain).fetchall()
    )
