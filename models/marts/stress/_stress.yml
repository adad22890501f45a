models:
  - name: stress_paths
    config: {alias: paths}
    description: >
      One row per scenario, balance sheet, lender and year: the stages, defaults, impairment and capital of the stress
      test. Amounts are expected values.
    constraints: [{type: primary_key, columns: [scenario, balance_sheet, lender_id, year]}]
    columns:
      - {name: scenario, data_type: varchar, description: "As in scenarios.catalogue."}
      - {name: balance_sheet, data_type: varchar, description: "run_off, or static: what leaves is replaced at each year-end by loans like those that still perform."}
      - {name: lender_id, data_type: varchar, description: "The lender."}
      - {name: year, data_type: integer, description: "From 1, the twelve months after the reporting month."}
      - {name: new_lending, data_type: double, description: "What the static book adds."}
      - {name: repaid, data_type: double, description: "Instalments and early repayments of performing loans."}
      - {name: cured, data_type: double, description: "The balance that came out of default."}
      - {name: repaid_in_default, data_type: double, description: "The balance of defaulted loans that were repaid in full."}
      - {name: liquidated, data_type: double, description: "The balance of those whose property was sold."}
      - {name: write_offs, data_type: double, description: "The loss on those sales, undiscounted."}
      - {name: remeasurement, data_type: double, description: "The part of year 1's impairment that comes from foreseeing this scenario on day one, in place of the weighted ones."}
      - {name: opening_exposure, data_type: double, description: "The balance at the start of the year."}
      - {name: exposure, data_type: double, description: "The balance at its end. Every stock below is at the end too."}
      - {name: stage_1_exposure, data_type: double, description: "The part in stage 1."}
      - {name: stage_2_exposure, data_type: double, description: "The part in stage 2."}
      - {name: stage_3_exposure, data_type: double, description: "The part in default."}
      - {name: new_defaults, data_type: double, description: "The balance that went into default in the year."}
      - {name: npl_ratio, data_type: double, description: "stage_3_exposure over exposure."}
      - {name: opening_allowance, data_type: double, description: "The allowance at the start of the year. In year 1, that of provisions.loans under IFRS 9."}
      - {name: impairment, data_type: double, description: "The year's charge: the rise in the allowance, and any write-offs."}
      - {name: stage_1_allowance, data_type: double, description: "Twelve months' expected loss, if the rest of the scenario is foreseen."}
      - {name: stage_2_allowance, data_type: double, description: "Lifetime expected loss, in the same way."}
      - {name: stage_3_allowance, data_type: double, description: "The expected loss on loans in default."}
      - {name: overlay, data_type: double, description: "The overlays of the reporting month, which are held."}
      - {name: allowance, data_type: double, description: "The three stages' allowances and the overlay."}
      - {name: cumulative_impairment, data_type: double, description: "The charge of this year and the earlier ones."}
      - {name: loss_rate, data_type: double, description: "cumulative_impairment over the exposure at the reporting month."}
      - {name: risk_weighted_assets, data_type: double, description: "Of the mortgages, under the lender's approach and the year's output floor."}
      - {name: deductions, data_type: double, description: "The NPL backstop and, for an IRB lender, the shortfall of allowances against expected loss."}
      - {name: bank_risk_weighted_assets, data_type: double, description: "Those of banks/, moved by the change in the mortgages'. The rest of the bank stands still."}
      - {name: cet1, data_type: double, description: "That of banks/, plus any pre_provision_profit, less the impairment and the rise in deductions. No tax or dividend."}
      - {name: cet1_ratio, data_type: double, description: "cet1 over bank_risk_weighted_assets."}
      - {name: capital_note, data_type: varchar, description: "Why there is no CET1, or what to doubt in it."}

  - name: stress_eba_paths
    config: {alias: eba_paths}
    description: >
      One row per scenario, lender and year in the EBA's constrained form: the balance is constant, no default cures or
      is written off, no stage 3 allowance is released, and risk-weighted assets do not fall.
    constraints: [{type: primary_key, columns: [scenario, lender_id, year]}]
    columns:
      - {name: scenario, data_type: varchar, description: "As in scenarios.catalogue."}
      - {name: lender_id, data_type: varchar, description: "The lender."}
      - {name: year, data_type: integer, description: "From 1, the twelve months after the reporting month."}
      - {name: opening_exposure, data_type: double, description: "The balance at the start of the year."}
      - {name: exposure, data_type: double, description: "The balance at its end. Every stock below is at the end too."}
      - {name: stage_1_exposure, data_type: double, description: "The part in stage 1."}
      - {name: stage_2_exposure, data_type: double, description: "The part in stage 2."}
      - {name: stage_3_exposure, data_type: double, description: "The part in default."}
      - {name: new_defaults, data_type: double, description: "The balance that went into default in the year."}
      - {name: npl_ratio, data_type: double, description: "stage_3_exposure over exposure."}
      - {name: opening_allowance, data_type: double, description: "The allowance at the start of the year. In year 1, that of provisions.loans under IFRS 9."}
      - {name: impairment, data_type: double, description: "The year's charge: the rise in the allowance, and any write-offs."}
      - {name: stage_1_allowance, data_type: double, description: "Twelve months' expected loss, if the rest of the scenario is foreseen."}
      - {name: stage_2_allowance, data_type: double, description: "Lifetime expected loss, in the same way."}
      - {name: stage_3_allowance, data_type: double, description: "The expected loss on loans in default."}
      - {name: overlay, data_type: double, description: "The overlays of the reporting month, which are held."}
      - {name: allowance, data_type: double, description: "The three stages' allowances and the overlay."}
      - {name: cumulative_impairment, data_type: double, description: "The charge of this year and the earlier ones."}
      - {name: loss_rate, data_type: double, description: "cumulative_impairment over the exposure at the reporting month."}
      - {name: risk_weighted_assets, data_type: double, description: "Of the mortgages, under the lender's approach and the year's output floor."}
      - {name: deductions, data_type: double, description: "The NPL backstop and, for an IRB lender, the shortfall of allowances against expected loss."}
      - {name: bank_risk_weighted_assets, data_type: double, description: "Those of banks/, moved by the change in the mortgages'. The rest of the bank stands still."}
      - {name: cet1, data_type: double, description: "That of banks/, plus any pre_provision_profit, less the impairment and the rise in deductions. No tax or dividend."}
      - {name: cet1_ratio, data_type: double, description: "cet1 over bank_risk_weighted_assets."}
      - {name: capital_note, data_type: varchar, description: "Why there is no CET1, or what to doubt in it."}

  - name: stress_attribution
    config: {alias: attribution}
    description: >
      One row per scenario, lender and driver on which the scenario departs from the baseline: the driver's Shapley part
      in the rise of the run-off's impairment. The parts add up to the rise in stress.paths.
    constraints: [{type: primary_key, columns: [scenario, lender_id, driver]}]
    columns:
      - {name: scenario, data_type: varchar, description: "As in scenarios.catalogue."}
      - {name: lender_id, data_type: varchar, description: "The lender."}
      - {name: driver, data_type: varchar, description: "house_prices, unemployment, interest_rates, or other for any further series that the model reads."}
      - {name: impairment, data_type: double, description: "Its part, over all the years."}
      - {name: share, data_type: double, description: "That part as a share of the rise."}
      - {name: sampling_adjustment, data_type: double, description: "How much of the part was added so that the sample's parts meet the whole book's rise."}

  - name: stress_segments
    config: {alias: segments}
    description: >
      One row per scenario, attribute of the seed segments and value: where the losses of the book that runs off arise.
    constraints: [{type: primary_key, columns: [scenario, segment, value]}]
    columns:
      - {name: scenario, data_type: varchar, description: "As in scenarios.catalogue."}
      - {name: segment, data_type: varchar, description: "The attribute."}
      - {name: value, data_type: varchar, description: "Its value at the reporting month."}
      - {name: n_loans, data_type: bigint, description: "Live loans."}
      - {name: opening_exposure, data_type: double, description: "Their balance at the reporting month."}
      - {name: new_defaults, data_type: double, description: "Over all the years."}
      - {name: impairment, data_type: double, description: "Over all the years."}
      - {name: loss_rate, data_type: double, description: "impairment over opening_exposure."}

  - name: stress_grid
    config: {alias: grid}
    description: >
      One row per fall in house prices, rise in unemployment and lender, for a static book. It is worked out on a
      weighted sample.
    constraints: [{type: primary_key, columns: [price_fall_pct, unemployment_rise_pct, lender_id]}]
    columns:
      - {name: price_fall_pct, data_type: double, description: "From today's level, evenly over the years of the test."}
      - {name: unemployment_rise_pct, data_type: double, description: "In points, in the same way."}
      - {name: lender_id, data_type: varchar, description: "The lender."}
      - {name: opening_exposure, data_type: double, description: "The balance at the reporting month."}
      - {name: new_defaults, data_type: double, description: "Over all the years."}
      - {name: impairment, data_type: double, description: "Over all the years."}
      - {name: loss_rate, data_type: double, description: "impairment over opening_exposure."}
      - {name: peak_npl_ratio, data_type: double, description: "The highest at any year-end."}
      - {name: lowest_cet1_ratio, data_type: double, description: "The lowest at any year-end. Null without banks/."}
      - {name: sampling_error, data_type: double, description: "The sample's largest miss of the lender's impairment under the named scenarios, as a share of the write-offs and closing allowance."}

  - name: stress_reverse
    config: {alias: reverse}
    description: >
      One row per lender and row of the seed stress_targets: the least shock that takes a static book to the target at
      some year-end. It is worked out on a weighted sample.
    constraints: [{type: primary_key, columns: [lender_id, measure, target]}]
    columns:
      - {name: lender_id, data_type: varchar, description: "The lender."}
      - {name: measure, data_type: varchar, description: "cet1_ratio, npl_ratio or loss_rate."}
      - {name: target, data_type: double, description: "The level, as a fraction."}
      - {name: scenario, data_type: varchar, description: "The scenario that is scaled."}
      - {name: status, data_type: varchar, description: "reached, reached_in_baseline, not_reached (even at four times the scenario), or no_figures."}
      - {name: multiple, data_type: double, description: "Of the scenario's gap from the baseline, interpolated between the next two multiples."}
      - {name: price_fall_pct, data_type: double, description: "The deepest fall in house prices at that multiple, in the book's hardest-hit country."}
      - {name: unemployment_rise_pct, data_type: double, description: "The largest rise in unemployment at that multiple, in points."}
      - {name: multiple_survived, data_type: double, description: "The last multiple tried before the target was reached."}
      - {name: multiple_failed, data_type: double, description: "The first at which it was."}
      - {name: sampling_error, data_type: double, description: "The sample's largest miss of the lender's impairment under the named scenarios, as a share of the write-offs and closing allowance."}
