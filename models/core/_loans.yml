models:
  - name: loans
    description: >
      One row per mortgage: its terms at origination, and where it stands at its last report.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id]}}
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: loan_id, data_type: varchar, description: "The loan, within its lender."}
      - {name: origination_date, data_type: date, description: "When it was granted. For a construction loan seen being drawn, the month its balance first peaks."}
      - {name: original_amount, data_type: double, description: "The amount granted. For a construction loan that was seen being drawn, it is the peak balance."}
      - {name: original_ltv, data_type: double, description: "Original amount over property value, to six decimals. Loans granted in one month on one property are summed."}
      - {name: ltv_band, data_type: varchar, description: "The band of original_ltv, from the ltv_bands seed."}
      - {name: region, data_type: varchar, description: "The property's region, as given."}
      - {name: country, data_type: varchar, description: The property's country.}
      - {name: place, data_type: varchar, description: "The region, or else the country. With country, it joins to core.place_series."}
      - {name: origination_month, data_type: date, description: The month of origination_date.}
      - {name: origination_quarter, data_type: date, description: The quarter of origination_date.}
      - {name: vintage_year, data_type: integer, description: The year of origination_date.}
      - {name: contract_month, data_type: date, description: The month of the origination date as given. Loan age counts from it.}
      - {name: contract_amount, data_type: double, description: The original amount as given.}
      - {name: property_id, data_type: varchar, description: "The property, where given."}
      - {name: property_value, data_type: double, description: "The whole property's value at origination; as given, or else the amount over the LTV given."}
      - {name: property_share, data_type: double, description: "This loan's share of the property, by original amount, among the loans on a book at its last report."}
      - {name: collateral_value, data_type: double, description: property_value times property_share.}
      - {name: nominal_price_geo, data_type: varchar, description: The place whose nominal house price index the loan takes.}
      - {name: real_price_geo, data_type: varchar, description: The place whose real house price index the loan takes.}
      - {name: origination_index_value, data_type: double, description: The nominal index in the origination quarter.}
      - {name: borrower_id, data_type: varchar, description: "The borrower, as given on the loan."}
      - {name: borrower_age, data_type: integer, description: "The borrower's age at origination, as given on the loan."}
      - {name: credit_score, data_type: double, description: The credit score at origination.}
      - {name: application_id, data_type: varchar, description: The application that led to the loan.}
      - {name: term_months, data_type: integer, description: The contracted term.}
      - {name: interest_rate, data_type: double, description: "The yearly rate at origination, as a fraction."}
      - {name: instalment, data_type: double, description: "The monthly payment; as given, or else the annuity (the interest, on an interest-only loan)."}
      - {name: is_instalment_derived, data_type: boolean, description: Whether the instalment was computed rather than given.}
      - {name: rate_type, data_type: varchar, description: "fixed, tracker or variable."}
      - {name: fixed_period_months, data_type: integer, description: How long the rate is fixed at the start.}
      - {name: buyer_type, data_type: varchar, description: "first_time, buy_to_let or other."}
      - {name: purpose, data_type: varchar, description: "purchase, construction, refinance, cash_out or other."}
      - {name: property_type, data_type: varchar, description: "house, condominium, manufactured, multi_unit or other."}
      - {name: has_other_guarantee, data_type: boolean, description: Whether something beside the property secures the loan.}
      - {name: has_second_lien, data_type: boolean, description: Whether the property carries a second lien.}
      - {name: is_low_documentation, data_type: boolean, description: Whether the loan was granted on reduced documentation.}
      - {name: is_interest_only, data_type: boolean, description: Whether the instalments repay no principal.}
      - {name: is_balloon, data_type: boolean, description: Whether a large payment falls due at maturity.}
      - {name: is_defaulted, data_type: boolean, description: The source's own default flag.}
      - {name: default_date, data_type: date, description: The source's own default date.}
      - {name: resolution_date, data_type: date, description: When the workout ended.}
      - {name: realised_loss, data_type: double, description: "The loss when the workout ended. A negative value is a gain. It is null if unknown, or if the source gave zero for a loan with no finished workout."}
      - {name: book_status, data_type: varchar, description: "live, exited, no_longer_reported (it vanished with no exit) or not_reported (it has no snapshot)."}
      - {name: is_live, data_type: boolean, description: Whether the loan is on the book at its lender's last report.}
      - {name: first_month, data_type: date, description: The first month reported.}
      - {name: last_month, data_type: date, description: The last month reported.}
      - {name: n_months_reported, data_type: integer, description: How many months were reported.}
      - {name: exit_month, data_type: date, description: The first month with an exit reason.}
      - {name: exit_reason, data_type: varchar, description: "repaid, sold or liquidated."}
      - {name: last_state, data_type: varchar, description: "The last known state: performing, impaired (from impaired_days past due) or default (from default_days). For default as provisions define it, use is_in_default."}
      - {name: last_state_month, data_type: date, description: The month of last_state.}
      - {name: last_balance, data_type: double, description: The last balance reported.}
      - {name: last_balance_month, data_type: date, description: The month of last_balance.}
      - {name: indexed_value, data_type: double, description: collateral_value moved by the nominal index to indexed_value_quarter.}
      - {name: indexed_value_quarter, data_type: date, description: "The latest quarter with an index, at or before last_month."}
      - {name: source_file, data_type: varchar, description: The file that the loan came from.}
      - {name: source_line, data_type: bigint, description: The loan's line in source_file.}
      - {name: annual_income, data_type: double, description: The borrowers' yearly income at origination.}
      - {name: debt_service_to_income_pct, data_type: double, description: "Debt payments over income at origination, in percent."}
      - {name: prior_liens, data_type: double, description: The amount of other debt that ranks before this loan on the property.}
      - {name: insured_share_pct, data_type: double, description: "The share of the loan that mortgage insurance or a guarantee covers, in percent."}
      - {name: origination_pd_pct, data_type: double, description: "The lender's own PD at origination, in percent."}
      - {name: currency, data_type: varchar, description: "The loan's own currency, where given. Every amount has been converted at exchange_rates."}
      - {name: current_rate_pct, data_type: double, description: "The last interest rate reported in the snapshots, in percent."}
      - {name: is_on_watch_list, data_type: boolean, description: Whether its last report has it on the lender's watch list.}
      - {name: is_arrears_in_months, data_type: boolean, description: "Whether last_days_past_due was reported in whole months, so that 30 stands for 30 to 59 days."}
      - {name: last_days_past_due, data_type: integer, description: The last days past due known.}
      - {name: is_in_default, data_type: boolean, description: "Whether it is in default at its last report under the standard definition, which lasts until its probation ends."}
      - {name: default_reason, data_type: varchar, description: "Why the loan is in default: past_due, material_arrears, unlikely_to_pay, liquidated or reported. It is probation if the cause has gone and the loan is waiting to be cured."}
      - {name: in_default_since, data_type: date, description: The month in which that default began.}
      - {name: is_under_forbearance, data_type: boolean, description: Whether the loan is forborne at its last report. It stays forborne from a concession until its probation ends.}

  - name: defaults
    description: >
      One row per mortgage and default definition that it meets, at the first month that it does.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id, definition]}}
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: loan_id, data_type: varchar, description: "The loan, within its lender."}
      - {name: definition, data_type: varchar, description: "dpd_90, dpd_360, overdue_3m_2pct, eba, reported, or one added to the arrears_definitions seed."}
      - {name: default_month, data_type: date, description: The first month in default under this definition.}
      - {name: exposure, data_type: double, description: "That month's balance, or else the last positive one before it. Null if there is none."}
      - {name: default_quarter, data_type: date, description: The quarter of default_month.}
      - {name: loan_age_months, data_type: integer, description: Months from the contract to the default.}
      - {name: current_ltv, data_type: double, description: Exposure over the collateral value indexed to the default quarter.}
      - {name: is_overdue_derived, data_type: boolean, description: Whether the default rests on an overdue amount that was derived from days past due.}
      - {name: is_at_first_report, data_type: boolean, description: "Whether the loan was already in default when first reported, so that it may have defaulted earlier."}

  - name: monthly_book
    description: >
      One row per lender, reported month and state, over the mortgages that stay on the book that month.
    constraints: [{type: primary_key, columns: [lender_id, month, state]}]
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: month, data_type: date, description: The month's first day.}
      - {name: state, data_type: varchar, description: "performing, impaired, default or unknown."}
      - {name: n_loans, data_type: bigint, description: The number of mortgages.}
      - {name: balance, data_type: double, description: The total balance of the mortgages that report one.}
