models:
  - name: ratios
    description: >
      One row per household with a positive income, implicate and scenario.
    data_tests:
      - unique_key: {arguments: {columns: [household_id, implicate, scenario]}}
    columns:
      - {name: household_id, data_type: varchar, description: The household.}
      - {name: implicate, data_type: integer, description: The number of the imputed copy of the household. It is 1 in a survey with no imputation.}
      - {name: scenario, data_type: varchar, description: A row of stress_scenarios.}
      - {name: dsti, data_type: double, description: Debt service over gross income.}
      - {name: dsecti, data_type: double, description: "Debt service, food, utilities and rent over gross income."}
      - {name: dstcti, data_type: double, description: Debt service and all consumption over gross income.}
      - {name: income, data_type: double, description: Gross income under the scenario.}
      - {name: debt_service, data_type: double, description: Principal and interest under the scenario.}
      - {name: excess, data_type: double, description: "Debt service and consumption beyond income, or zero."}
      - {name: scenario_set, data_type: varchar, description: The set that the scenario comes from.}
      - {name: null_reason, data_type: varchar, description: "What the survey lacks, where a ratio is null."}
      - {name: assumed_items, data_type: varchar, description: What the row rests on that is assumed and not observed.}

  - name: at_risk
    description: >
      One row per scenario, segment, test and measure, survey-weighted and combined over implicates.
    constraints: [{type: primary_key, columns: [scenario, segment, test, measure]}]
    columns:
      - {name: scenario, data_type: varchar, description: A row of stress_scenarios.}
      - {name: segment, data_type: varchar, description: "all, tercile_1 to tercile_3, tenure_mortgage, tenure_owner or tenure_renter; or tercile_unknown and tenure_unknown."}
      - {name: test, data_type: varchar, description: "dsti, dsecti or dstcti."}
      - {name: measure, data_type: varchar, description: "households, mortgage_debt, consumer_debt, consumption, or under dstcti consumption_cut."}
      - {name: share, data_type: double, description: amount_at_risk over amount_judged. Null when too much is unknown.}
      - {name: amount_at_risk, data_type: double, description: "The measure summed over households that fail the test; for consumption_cut, their excess."}
      - {name: amount_judged, data_type: double, description: The measure summed over households that can be judged.}
      - {name: unknown_share, data_type: double, description: The part of the measure that cannot be judged.}
      - {name: n_rows, data_type: bigint, description: Survey rows in the segment.}
      - {name: scenario_set, data_type: varchar, description: The set that the scenario comes from.}
      - {name: reason, data_type: varchar, description: Why the share is null or partial.}
      - {name: assumed_items, data_type: varchar, description: What the row rests on that is assumed and not observed.}

  - name: reverse_stress
    description: >
      One row per target and kind of shock: the smallest further shock, on top of a scenario, that puts the
      target share at risk.
    constraints: [{type: primary_key, columns: [scenario, test, measure, target_share, shock]}]
    columns:
      - {name: scenario, data_type: varchar, description: The starting point.}
      - {name: test, data_type: varchar, description: "dsti, dsecti or dstcti."}
      - {name: measure, data_type: varchar, description: "households, mortgage_debt or consumer_debt."}
      - {name: target_share, data_type: double, description: The share to be put at risk.}
      - {name: shock, data_type: varchar, description: "rate, income, or prices (of food and energy together)."}
      - {name: size, data_type: double, description: "The shock; 0.02 is two points on rates or 2% on prices, and -0.1 a 10% fall in income."}
      - {name: starting_share, data_type: double, description: The share at risk before it.}
      - {name: status, data_type: varchar, description: "solved, already_reached, out_of_reach or unknown."}
      - {name: scenario_set, data_type: varchar, description: The set that the scenario comes from.}
      - {name: reason, data_type: varchar, description: "Why there is no answer, or only a partial one."}
      - {name: assumed_items, data_type: varchar, description: What the row rests on that is assumed and not observed.}

  - name: policies
    description: >
      One row per policy and scenario other than initial. Money is yearly. Policies differ in their test, so
      compare them on the columns that start with vulnerable, or on value_rank.
    constraints: [{type: primary_key, columns: [policy, scenario]}]
    columns:
      - {name: policy, data_type: varchar, description: A row of living_cost_policies or mortgage_policies.}
      - {name: scenario, data_type: varchar, description: A row of stress_scenarios.}
      - {name: test, data_type: varchar, description: The test on which households and debt count as saved.}
      - {name: payer, data_type: varchar, description: state or banks.}
      - {name: cost, data_type: double, description: What the payer gives up.}
      - {name: cost_share_of_gdp, data_type: double, description: Cost over horizon_gdp.}
      - {name: cost_to_banks_bp, data_type: double, description: "Where banks pay, the share of the cost that falls on the banks supplied, in basis points of their risk-weighted assets."}
      - {name: households_helped, data_type: double, description: Share of households that receive something.}
      - {name: mortgage_debt_helped, data_type: double, description: Share of mortgage debt that they owe.}
      - {name: households_saved, data_type: double, description: Fall in the share of households at risk.}
      - {name: mortgage_debt_saved, data_type: double, description: Fall in the share of mortgage debt at risk.}
      - {name: consumer_debt_saved, data_type: double, description: Fall in the share of consumer debt at risk.}
      - {name: capital_saved, data_type: double, description: "Credit losses that banks avoid, with no price correction and before any cost to them."}
      - {name: capital_saved_bp, data_type: double, description: capital_saved in basis points of risk-weighted assets.}
      - {name: capital_saved_with_correction_bp, data_type: double, description: "The capital saved if house prices also fall by price_correction, in basis points of risk-weighted assets."}
      - {name: unknown_share, data_type: double, description: The largest part of households or mortgage debt that cannot be judged.}
      - {name: scenario_set, data_type: varchar, description: The set that the scenario comes from.}
      - {name: reason, data_type: varchar, description: Why a figure is null or partial.}
      - {name: assumed_items, data_type: varchar, description: What the row rests on that is assumed and not observed.}
      - {name: mortgage_borrowers_helped, data_type: double, description: Share of the households with a mortgage that receive something.}
      - {name: mortgage_borrowers_saved, data_type: double, description: Fall in the share of the households with a mortgage that are at risk.}
      - {name: vulnerable_households_saved, data_type: double, description: "Fall in the share of households at risk under dsecti, whatever the policy's own test."}
      - {name: vulnerable_mortgage_debt_saved, data_type: double, description: "The fall in the share of mortgage debt at risk under dsecti, whatever the policy's own test."}
      - {name: cost_per_household_saved, data_type: double, description: Cost for each household that is no longer at risk under dsecti. Null if there is none.}
      - {name: value_rank, data_type: bigint, description: The policy's rank in its scenario by cost_per_household_saved. The cheapest is 1.}
      - {name: horizon_gdp, data_type: double, description: "GDP in the base year, grown at the scenario's growth of income."}
      - {name: banks_share_of_mortgages, data_type: double, description: "The mortgage exposure of the banks supplied, over the mortgage debt in the survey."}

  - name: country_comparison
    description: >
      One row per country, scenario, test and measure: the share at risk in each country's latest wave. No survey is
      aged, so the stressed country's shares equal those in at_risk only when household_ageing is blank.
    constraints: [{type: primary_key, columns: [country, scenario, test, measure]}]
    columns:
      - {name: country, data_type: varchar, description: "The country, or unknown."}
      - {name: scenario, data_type: varchar, description: A scenario of the country's set. The scenario initial has no shock.}
      - {name: test, data_type: varchar, description: "dsti, dsecti or dstcti."}
      - {name: measure, data_type: varchar, description: "households, mortgage_debt or consumer_debt."}
      - {name: share, data_type: double, description: The share at risk. Null when unknown_share is over household_max_unknown_share.}
      - {name: unknown_share, data_type: double, description: "The part of the measure that cannot be tested, because the survey lacks an item."}
      - {name: survey_year, data_type: integer, description: The wave.}
      - {name: scenario_set, data_type: varchar, description: "The country's own set of household_scenarios, or else the fallback."}
      - {name: assumed_items, data_type: varchar, description: The items that household_gap_assumptions supplies for some households in this wave.}
