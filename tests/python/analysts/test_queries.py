import pytest

from support.builds import PROJECT

QUERIES = sorted((PROJECT / "analysis").glob("*.sql"))


@pytest.mark.parametrize("path", QUERIES, ids=lambda path: path.stem)
def test_query_answers_on_the_demo(demo, path):
    answer = demo.query(path.read_text())
    assert len(answer) > 0
    assert answer.select_dtypes("number").notna().any().all()


def test_loss_by_band_adds_up_to_the_book(demo):
    by_band = demo.query((PROJECT / "analysis" / "expected_loss_by_ltv_band.sql").read_text())
    book = demo.query("from migration.book_losses where segment = 'all' and occupancy = 'all'").set_index("scenario")
    assert by_band.groupby("scenario")["expected_loss"].sum().to_dict() == pytest.approx(
        book["expected_loss"].to_dict()
    )


def test_every_dimension_holds_the_whole_book(demo):
    for name in ("lenders", "regions", "vintages", "ltv_bands"):
        assert demo.value(f"select sum(n_loans) from dimensions.{name}") == 30_000
    assert demo.query("from core.monthly_book anti join dimensions.calendar on day = monthly_book.month").empty
