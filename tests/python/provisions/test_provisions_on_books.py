"""What the shared builds must show."""

import pytest

from lienhouse.demo import truth

WEIGHTED = """
    select max(abs(model_allowance - loss)) from provisions.loans join (
        select lender_id, loan_id, sum(weight * expected_loss_12m) as in_a_year,
            sum(weight * expected_loss_lifetime) as ever
        from projection.loans join assumptions.provision_scenarios using (scenario) group by all
    ) using (lender_id, loan_id), lateral (select if(standard = 'ifrs9' and stage = 1, in_a_year, ever) as loss)"""


def test_the_pd_trigger_catches_the_slump_before_its_loans_fall_behind(demo):
    caught = demo.query(
        """select region = ? as is_slump, avg((stage_reason = 'pd_increase')::integer) as share
           from provisions.staging join core.loans using (lender_id, loan_id)
           where state = 'current' and vintage_year between 2015 and 2018 group by 1 order by 1""",
        truth.SLUMP.region,
    )["share"]
    assert caught[0] < 0.02
    assert caught[1] > 0.5


def test_the_demo_has_a_closed_quarter_and_each_effect(demo):
    moved = demo.query(
        """select movement from provisions.movements
           where opening_month = '2019-09-01' and reporting_month = '2019-12-01'
           group by 1 having sum(abs(amount)) > 0"""
    )
    assert {"transfers", "new_loans", "repaid", "written_off", "risk", "scenarios", "model"} <= set(moved["movement"])


@pytest.mark.parametrize("book", ["small", "demo", "us_agency", "us_rmbs"])
def test_allowances_are_the_projections_losses(request, build_once, book):
    build = request.getfixturevalue(book)
    assert build.value(WEIGHTED) <= 0.0051
    assert build.value("select count(*) from provisions.staging where days_past_due > 90 and stage < 3") == 0
    old, new = (
        build.value(query)
        for query in (
            "select sum(ecl) from validation.ifrs9_stages",
            "select sum(weight * model_allowance) from provisions.by_scenario where standard = 'ifrs9'",
        )
    )
    assert old == pytest.approx(new, rel=1e-5)
