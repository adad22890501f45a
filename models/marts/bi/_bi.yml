models:
  - name: bi_lenders
    description: One row per lender. Every fact joins to it on lender_id.
    constraints: [{type: primary_key, columns: [lender_id]}]
    columns:
      - &lender {name: lender_id, data_type: varchar, description: The lender.}
      - {name: first_month, data_type: date, description: The month of its first report.}
      - {name: last_month, data_type: date, description: The month of its last report.}

  - name: bi_scenarios
    description: One row per scenario. Scenarios are alternatives, so choose one, or show them side by side.
    constraints: [{type: primary_key, columns: [scenario]}]
    columns:
      - &scenario {name: scenario, data_type: varchar, description: "The scenario. Choose one, or group by it."}
      - {name: origin, data_type: varchar, description: Where the scenario came from.}
      - {name: reporting_month, data_type: date, description: The month from which it starts.}
      - {name: lowest_price_change, data_type: double, description: "The lowest point of house prices, as a change."}
      - {name: unemployment_rise_pct, data_type: double, description: "The largest rise in unemployment, in points."}
      - {name: provision_weight, data_type: double, description: "Its weight in the provision, which may be zero."}

  - name: bi_live_book
    description: >
      One row per slice of the live book and IFRS 9 stage. Each live loan is in exactly one row, so every column can be
      summed over any rows.
    constraints: [{type: primary_key, columns: [lender_id, country, place, vintage_year, ltv_band, buyer_type, stage]}]
    columns:
      - *lender
      - &country {name: country, data_type: varchar, description: The property's country.}
      - &place {name: place, data_type: varchar, description: "Its region, or its country where no region is given."}
      - &vintage {name: vintage_year, data_type: integer, description: The year of origination.}
      - &band {name: ltv_band, data_type: varchar, description: "The band of LTV at origination, or unknown."}
      - &buyer {name: buyer_type, data_type: varchar, description: "The type of buyer, or unknown."}
      - &stage {name: stage, data_type: varchar, description: "Stage 1, Stage 2, Stage 3 or Not staged."}
      - &loans {name: n_loans, data_type: bigint, description: The number of loans.}
      - &exposure {name: exposure, data_type: double, description: Their balance at the reporting month.}
      - {name: exposure_in_arrears, data_type: double, description: The part that is past due.}
      - {name: exposure_in_default, data_type: double, description: The part in default. Divide by exposure for the NPL ratio.}
      - {name: exposure_with_ltv, data_type: double, description: The part whose current LTV is known.}
      - name: exposure_times_ltv
        data_type: double
        description: Each balance times its current LTV. Divide by exposure_with_ltv for the weighted mean LTV.
      - {name: exposure_in_negative_equity, data_type: double, description: The part whose current LTV is over 100%.}
      - {name: exposure_provisioned, data_type: double, description: The part for which an allowance could be computed.}
      - name: ifrs9_allowance
        data_type: double
        description: The IFRS 9 allowance, with overlays. Divide by exposure_provisioned for the coverage.
      - {name: ifrs9_overlay, data_type: double, description: The part of that allowance that comes from overlays.}
      - {name: cecl_allowance, data_type: double, description: The CECL allowance on the same loans.}
      - {name: standardised_assets, data_type: double, description: Risk-weighted assets under the standardised approach.}
      - {name: irb_assets, data_type: double, description: "Risk-weighted assets under the IRB approach, before the output floor."}

  - name: bi_book_months
    description: >
      One row per lender and reported month. The columns are stocks, which can be summed over lenders within a month.
    constraints: [{type: primary_key, columns: [lender_id, month]}]
    columns:
      - *lender
      - {name: month, data_type: date, description: The month's first day. It joins to day in dimensions.calendar.}
      - *loans
      - {name: balance, data_type: double, description: Their balance in that month.}
      - {name: balance_with_status, data_type: double, description: The part whose arrears are known.}
      - name: balance_impaired_or_worse
        data_type: double
        description: The part that is impaired or in the default state. Divide by balance_with_status for its share.

  - name: bi_lending
    description: >
      One row per slice of all the mortgages ever granted. Each is in exactly one row, so every column can be summed.
    constraints: [{type: primary_key, columns: [lender_id, country, place, vintage_year, ltv_band, buyer_type]}]
    columns:
      - *lender
      - *country
      - *place
      - *vintage
      - *band
      - *buyer
      - *loans
      - {name: amount_lent, data_type: double, description: Their amount at origination.}
      - {name: amount_with_ltv, data_type: double, description: The part whose LTV at origination is known.}
      - name: amount_times_ltv
        data_type: double
        description: Each amount times its LTV at origination. Divide by amount_with_ltv for the weighted mean LTV.
      - {name: n_losses, data_type: bigint, description: The number of loans with a realised loss on record.}
      - {name: realised_loss, data_type: double, description: The sum of those losses.}

  - name: bi_scenario_losses
    description: >
      One row per scenario and slice of the live book, over the loans that have figures. Within a scenario, every column
      can be summed.
    constraints:
      - {type: primary_key, columns: [scenario, lender_id, country, place, vintage_year, ltv_band, buyer_type]}
    columns:
      - *scenario
      - *lender
      - *country
      - *place
      - *vintage
      - *band
      - *buyer
      - *loans
      - *exposure
      - {name: performing_exposure, data_type: double, description: The part that is not in default.}
      - name: exposure_times_pd_12m
        data_type: double
        description: Each performing balance times its 12-month PD. Divide by performing_exposure for the weighted mean PD.
      - {name: expected_loss_12m, data_type: double, description: The discounted loss on defaults within 12 months.}
      - {name: expected_loss_lifetime, data_type: double, description: The discounted loss over the loans' whole lives.}

  - name: bi_provision_movements
    description: >
      One row per lender, closed period, stage and cause of a change in the allowance. The opening and closing stocks are
      left out, so any rows can be summed, across periods too.
    constraints: [{type: primary_key, columns: [lender_id, reporting_month, stage, movement]}]
    columns:
      - *lender
      - {name: reporting_month, data_type: date, description: The month in which the period ends.}
      - *stage
      - {name: movement, data_type: varchar, description: "The cause, as in provisions.movements."}
      - {name: ifrs9_change, data_type: double, description: The change in the IFRS 9 allowance.}
      - {name: cecl_change, data_type: double, description: The change in the CECL allowance.}

  - name: bi_stress_years
    description: >
      One row per scenario, lender and year of the stress test, with a static balance sheet and one that runs off side by
      side. Within a scenario, flows can be summed over lenders and years, and year-end stocks over lenders.
    constraints: [{type: primary_key, columns: [scenario, lender_id, year]}]
    columns:
      - *scenario
      - *lender
      - {name: year, data_type: integer, description: The year after the reporting month.}
      - {name: static_new_defaults, data_type: double, description: The balance that defaults in the year.}
      - {name: static_impairment, data_type: double, description: The year's impairment charge.}
      - {name: static_exposure, data_type: double, description: The balance at the year-end.}
      - name: static_stage_3_exposure
        data_type: double
        description: The part in default. Divide by static_exposure for the NPL ratio.
      - {name: static_cet1, data_type: double, description: "CET1 capital at the year-end, where banks/ gives it."}
      - name: static_bank_risk_weighted_assets
        data_type: double
        description: The whole bank's risk-weighted assets. Divide static_cet1 by it for the CET1 ratio.
      - {name: run_off_new_defaults, data_type: double, description: The balance that defaults in the year.}
      - {name: run_off_impairment, data_type: double, description: The year's impairment charge.}
      - {name: run_off_exposure, data_type: double, description: The balance at the year-end.}
      - name: run_off_stage_3_exposure
        data_type: double
        description: The part in default. Divide by run_off_exposure for the NPL ratio.
      - {name: run_off_cet1, data_type: double, description: "CET1 capital at the year-end, where banks/ gives it."}
      - name: run_off_bank_risk_weighted_assets
        data_type: double
        description: The whole bank's risk-weighted assets. Divide run_off_cet1 by it for the CET1 ratio.
