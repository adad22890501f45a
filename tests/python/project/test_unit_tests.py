import re
import shutil

from lienhouse.project import described
from support.builds import PROJECT, run_dbt

# Unit tests pin the settings that they rely on, so that a user's own values cannot fail them.
UNUSUAL_SETTINGS = """{
    impaired_days: 60, default_days: 180, overdue_months: 2, overdue_share: 0.1, property_ids_span_lenders: false,
    agency_credit_event_days: 90, agency_servicing_fee_pct: 1, lgd_confiscation_cost: 0.2, lgd_confiscation_quarters: 4,
    migration_horizon_years: 2, selection_haircut: 0.3, selection_workout_months: 9, dsti_limit: 0.2, dsecti_limit: 0.5
}"""


def test_dbt_unit_tests_pass_whatever_the_settings(small, tmp_path):
    out = shutil.copytree(small.out, tmp_path / "out", ignore=shutil.ignore_patterns("lock"))
    log = run_dbt(None, out, "test", "--select", "test_type:unit", "--vars", UNUSUAL_SETTINGS).log
    written = {test["name"] for test in described(PROJECT / "models", "unit_tests")}
    assert set(re.findall(r"PASS \w+::(\w+)", log)) == written
