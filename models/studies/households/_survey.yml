models:
  - name: survey_summary
    description: >
      One row, or none without a survey: the wave that is stressed, the rows left out, and the ageing applied.
      Counts are of rows, so a household counts once for each implicate.
    constraints: [{type: primary_key, columns: [n_rows]}]
    columns:
      - {name: country, data_type: varchar, description: The country stressed.}
      - {name: survey_year, data_type: integer, description: The year of the country's latest wave.}
      - {name: n_implicates, data_type: bigint, description: Implicates in that wave.}
      - {name: n_rows, data_type: bigint, description: "Rows loaded, of all waves and countries."}
      - {name: n_stressed, data_type: bigint, description: Rows stressed.}
      - {name: n_no_income, data_type: bigint, description: Rows of the wave left out for having no positive income.}
      - {name: n_earlier_waves, data_type: bigint, description: "Rows of earlier or undated waves, which only the arrears logit uses."}
      - {name: n_other_countries, data_type: bigint, description: Rows left out as of another country.}
      - {name: population, data_type: double, description: The households that the stressed rows stand for.}
      - {name: total_income, data_type: double, description: "The gross income of that population, after ageing."}
      - {name: gdp, data_type: double, description: "Yearly GDP in the base year, or without one the survey year."}
      - {name: base_year, data_type: integer, description: The year aged to.}
      - {name: income_ageing, data_type: double, description: Growth applied to income.}
      - {name: debt_ageing, data_type: double, description: Growth applied to balances and payments.}
      - {name: real_consumption_ageing, data_type: double, description: Growth applied to the volume of all spending.}
      - {name: food_ageing, data_type: double, description: Growth applied to food prices.}
      - {name: energy_ageing, data_type: double, description: Growth applied to utility prices.}
      - {name: inflation_ageing, data_type: double, description: Growth applied to rents and other prices.}
      - {name: rate_ageing, data_type: double, description: Change applied to floating rates.}

  - name: survey_items
    description: >
      One row per item that the stress test reads: how many stressed rows lack it, and whether
      household_gap_assumptions stands in for it.
    constraints: [{type: primary_key, columns: [item]}]
    columns:
      - {name: item, data_type: varchar, description: "The item, as household_gap_assumptions names it."}
      - {name: needed_by, data_type: varchar, description: "The first ratio, or the step, that needs it."}
      - {name: n_lacking, data_type: bigint, description: "Households, or loans, without it."}
      - {name: is_assumed, data_type: boolean, description: Whether the user's assumption fills those.}

  - name: stress_sample
    description: >
      One row per stressed household and implicate, aged to the base year. Amounts are yearly, and null is
      unknown.
    data_tests:
      - unique_key: {arguments: {columns: [household_id, implicate]}}
    columns:
      - {name: household_id, data_type: varchar, description: The household.}
      - {name: implicate, data_type: integer, description: The number of the imputed copy of the household. It is 1 in a survey with no imputation.}
      - {name: weight, data_type: double, description: "The survey weight over the number of implicates, so that it can be summed over all rows."}
      - {name: tercile, data_type: integer, description: "The household's income tercile before any shock, adjusted for household size. 1 is the lowest."}
      - {name: tenure, data_type: varchar, description: "mortgage, owner or renter."}
      - {name: income, data_type: double, description: Gross income.}
      - {name: mortgage_debt, data_type: double, description: Mortgage balances.}
      - {name: consumer_debt, data_type: double, description: Other balances.}
      - {name: floating_balance, data_type: double, description: Balances whose rate resets within the horizon.}
      - {name: debt_service, data_type: double, description: Principal and interest.}
      - {name: food, data_type: double, description: Spending on food.}
      - {name: utilities, data_type: double, description: Spending on utilities.}
      - {name: rent, data_type: double, description: Spending on rent.}
      - {name: other_consumption, data_type: double, description: All other spending.}
      - {name: assumed_items, data_type: varchar, description: "The kinds of spending that were assumed for this household, because the survey lacks them."}
      - {name: is_floating_assumed, data_type: boolean, description: Whether the floating balance rests on an assumed share.}

  - name: stress_scenarios
    description: >
      One row per scenario applied. Shocks are cumulative over the horizon.
    constraints: [{type: primary_key, columns: [scenario]}]
    columns:
      - {name: scenario, data_type: varchar, description: The scenario; initial has no shock.}
      - {name: scenario_set, data_type: varchar, description: The set of household_scenarios that it comes from.}
      - {name: is_own_set, data_type: boolean, description: False where the country has no set of its own and takes the fallback.}
      - {name: rate_shock, data_type: double, description: Change in floating rates.}
      - {name: income_shock, data_type: double, description: Growth of income.}
      - {name: food_shock, data_type: double, description: Growth of food prices.}
      - {name: energy_shock, data_type: double, description: Growth of utility prices.}
      - {name: inflation_shock, data_type: double, description: Growth of rents and other prices.}
      - {name: moves_rates, data_type: boolean, description: "Whether the shock or the ageing moves rates, so that the floating flag is needed."}

  - name: survey_profile
    description: >
      One row per country, wave and tenure: the households with a positive income, before ageing or any shock. Figures
      are survey-weighted, and use household_gap_assumptions where it is filled in. A share is null when the survey
      lacks its items for too many households.
    constraints: [{type: primary_key, columns: [country, wave, tenure]}]
    columns:
      - {name: country, data_type: varchar, description: "The country, or unknown."}
      - {name: wave, data_type: varchar, description: "The survey year, or unknown."}
      - {name: tenure, data_type: varchar, description: "all, mortgage, owner, renter or unknown."}
      - {name: n_households, data_type: bigint, description: "Households surveyed, each counted once however many implicates it has."}
      - {name: population, data_type: double, description: The households that they stand for.}
      - {name: share_of_households, data_type: double, description: This tenure's share of the wave's population.}
      - {name: floating_share, data_type: double, description: The share of mortgage debt at a floating rate.}
      - {name: median_debt_to_income, data_type: double, description: "Median debt over gross income, among households with a mortgage."}
      - {name: median_essentials_share, data_type: double, description: "Median spending on food, utilities and rent over gross income, among households that report them."}
      - {name: vulnerable_share, data_type: double, description: The share of households at or over dsecti_limit.}
      - {name: arrears_if_vulnerable, data_type: double, description: "The share of vulnerable mortgage borrowers who are in arrears, with no control for income."}
      - {name: arrears_if_not_vulnerable, data_type: double, description: "The share of mortgage borrowers in arrears among those who are not vulnerable, with no control for income."}
