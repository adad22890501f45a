"""Runs the household mart's SQL on a made-up survey."""

import numpy as np

from lienhouse.demo.survey import simulate_survey
from support.sandbox import Sandbox

TO_RATIOS = [
    "survey_loans",
    "survey_households",
    "survey_summary",
    "survey_items",
    "stress_sample",
    "stress_scenarios",
    "stressed_households",
]
AT_RISK_KEY = ["scenario", "segment", "test", "measure"]


def survey(seed, n=150):
    households, loans = simulate_survey(np.random.default_rng(seed), n)
    return households.assign(implicate=1), loans.assign(implicate=1)


class StressTest(Sandbox):
    def shock(self, households, loans, **tables):
        self.fill(input_households=households, input_household_loans=loans, **tables)
        return self.run(*TO_RATIOS)

    def shares(self):
        return self.run("at_risk").set_index(AT_RISK_KEY)["share"]

    def policy_effects(self):
        return self.run("mortgage_offers", "policy_reliefs", "policy_effects").set_index(["policy", "scenario"])
