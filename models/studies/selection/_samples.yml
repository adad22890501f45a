models:
  - name: cut_off
    description: >
      One row, if there is any loan or application: the day on which the default flags stand.
    constraints: [{type: primary_key, columns: [cut_off_date]}]
    columns:
      - {name: cut_off_date, data_type: date, description: "The setting, or else latest_date."}
      - {name: latest_date, data_type: date, description: "The latest application, origination, default, resolution or snapshot month."}
      - {name: n_recent_records, data_type: bigint, description: Loans and applications with a date later than a year before the cut-off.}

  - name: default_probit_sample
    description: >
      One row per mortgage granted by the cut-off's month: the sample of the default probit.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id]}}
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: loan_id, data_type: varchar, description: "The loan, within its lender."}
      - {name: is_defaulted, data_type: boolean, description: Whether it had defaulted by the cut-off. Null if nothing says.}
      - {name: default_source, data_type: varchar, description: "What says so: flag, default_date or snapshots."}
      - {name: application_lender_id, data_type: varchar, description: The lender on its application.}
      - {name: application_id, data_type: varchar, description: "The loan's application, if it was found."}
      - {name: is_fitted, data_type: boolean, description: "Whether the loan is offered to the probits; false with no outcome, or outside the seeded sample."}
      - {name: loan_age_months, data_type: integer, description: Months from the contract to the cut-off.}
      - {name: original_ltv, data_type: double, description: LTV at origination.}
      - {name: ltv_band, data_type: varchar, description: The band of original LTV in selection_bands. These bands differ from those of core.loans.}
      - {name: original_amount, data_type: double, description: The amount granted.}
      - {name: term_months, data_type: integer, description: The contracted term.}
      - {name: term_band, data_type: varchar, description: The band of the loan's term in selection_bands.}
      - {name: interest_rate, data_type: double, description: The yearly rate at origination.}
      - {name: rate_type, data_type: varchar, description: "fixed, tracker, variable or not_declared."}
      - {name: buyer_type, data_type: varchar, description: "first_time, buy_to_let, other or not_declared."}
      - {name: purpose, data_type: varchar, description: "The loan's purpose as in core.loans, or not_declared."}
      - {name: credit_score, data_type: double, description: The credit score at origination.}
      - {name: borrower_age, data_type: integer, description: "The borrower's age, from the loan or else the application."}
      - {name: gender, data_type: varchar, description: "From the application, or not_declared."}
      - {name: marital_status, data_type: varchar, description: "From the application, or not_declared."}
      - {name: education, data_type: varchar, description: "From the application, or not_declared."}
      - {name: employment, data_type: varchar, description: "From the application, or not_declared."}
      - {name: income_verification, data_type: varchar, description: "verified, unverified (the application gives no income) or unknown (there is no application)."}
      - {name: monthly_income, data_type: double, description: The main borrower's verified income.}
      - {name: has_co_borrower_income, data_type: boolean, description: Whether an application gives a co-borrower's income.}
      - {name: payment_to_income, data_type: double, description: "The instalment over monthly_income, to four decimals."}
      - {name: payment_to_income_band, data_type: varchar, description: "The band of payment_to_income in selection_bands, or unverified or unknown."}
      - {name: place, data_type: varchar, description: "The region, or else the country."}
      - {name: unemployment_pct, data_type: double, description: Unemployment there in the quarter of origination.}
      - {name: mortgage_rate_pct, data_type: double, description: The market mortgage rate in that quarter.}
      - {name: relative_price, data_type: double, description: "The nominal house price index in that quarter, over its mean from the first loan to the cut-off."}

  - name: approval_probit_sample
    description: >
      One row per application made by the cut-off: the sample of the approval probit and, joined to its loan,
      of the joint probit.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, application_id]}}
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: application_id, data_type: varchar, description: "The application, within its lender."}
      - {name: application_date, data_type: date, description: When it was made.}
      - {name: is_approved, data_type: boolean, description: Whether it was approved.}
      - {name: loan_lender_id, data_type: varchar, description: The lender of loan_id.}
      - {name: loan_id, data_type: varchar, description: The largest loan with a known outcome that followed an approval.}
      - {name: is_fitted, data_type: boolean, description: Whether it is in the seeded sample.}
      - {name: borrower_age, data_type: integer, description: The applicant's age.}
      - {name: gender, data_type: varchar, description: "From the application, or not_declared."}
      - {name: marital_status, data_type: varchar, description: "From the application, or not_declared."}
      - {name: education, data_type: varchar, description: "From the application, or not_declared."}
      - {name: employment, data_type: varchar, description: "From the application, or not_declared."}
      - {name: income_verification, data_type: varchar, description: "verified, unverified (the application gives no income) or unknown (there is no application)."}
      - {name: monthly_income, data_type: double, description: The main borrower's verified income.}
      - {name: has_co_borrower_income, data_type: boolean, description: Whether an application gives a co-borrower's income.}
      - {name: place, data_type: varchar, description: "The region, or else the country."}
      - {name: unemployment_pct, data_type: double, description: Unemployment there in the quarter of the application.}
      - {name: mortgage_rate_pct, data_type: double, description: The market mortgage rate in that quarter.}
      - {name: relative_price, data_type: double, description: "The nominal house price index in that quarter, over its mean from the first loan to the cut-off."}

  - name: elgd_sample
    description: >
      One row per loan with an expected LGD and cost level: the sample of the regressions and densities.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id, cost_share]}}
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: loan_id, data_type: varchar, description: "The loan, within its lender."}
      - {name: cost_share, data_type: double, description: Workout costs as a share of the sale value.}
      - {name: elgd, data_type: double, description: Expected LGD.}
      - {name: loan_age_months, data_type: integer, description: Months from the contract to the cut-off.}
      - {name: original_ltv, data_type: double, description: LTV at origination.}
      - {name: ltv_band, data_type: varchar, description: The band of original LTV in selection_bands. These bands differ from those of core.loans.}
      - {name: original_amount, data_type: double, description: The amount granted.}
      - {name: term_months, data_type: integer, description: The contracted term.}
      - {name: term_band, data_type: varchar, description: The band of the loan's term in selection_bands.}
      - {name: interest_rate, data_type: double, description: The yearly rate at origination.}
      - {name: rate_type, data_type: varchar, description: "fixed, tracker, variable or not_declared."}
      - {name: buyer_type, data_type: varchar, description: "first_time, buy_to_let, other or not_declared."}
      - {name: purpose, data_type: varchar, description: "The loan's purpose as in core.loans, or not_declared."}
      - {name: credit_score, data_type: double, description: The credit score at origination.}
      - {name: borrower_age, data_type: integer, description: "The borrower's age, from the loan or else the application."}
      - {name: gender, data_type: varchar, description: "From the application, or not_declared."}
      - {name: marital_status, data_type: varchar, description: "From the application, or not_declared."}
      - {name: education, data_type: varchar, description: "From the application, or not_declared."}
      - {name: employment, data_type: varchar, description: "From the application, or not_declared."}
      - {name: income_verification, data_type: varchar, description: "verified, unverified (the application gives no income) or unknown (there is no application)."}
      - {name: monthly_income, data_type: double, description: The main borrower's verified income.}
      - {name: has_co_borrower_income, data_type: boolean, description: Whether an application gives a co-borrower's income.}
      - {name: payment_to_income, data_type: double, description: "The instalment over monthly_income, to four decimals."}
      - {name: payment_to_income_band, data_type: varchar, description: "The band of payment_to_income in selection_bands, or unverified or unknown."}
      - {name: place, data_type: varchar, description: "The region, or else the country."}
      - {name: unemployment_pct, data_type: double, description: Unemployment there in the quarter of origination.}
      - {name: mortgage_rate_pct, data_type: double, description: The market mortgage rate in that quarter.}
      - {name: relative_price, data_type: double, description: "The nominal house price index in that quarter, over its mean from the first loan to the cut-off."}
      - {name: probit_index, data_type: double, description: The plain default probit's index at the cut-off.}
      - {name: heckman_lambda, data_type: double, description: The inverse Mills ratio of probit_index.}
      - {name: is_fitted, data_type: boolean, description: Whether the loan is in the seeded sample.}

  - name: applications_by_month
    description: >
      One row per month with an application by the cut-off.
    constraints: [{type: primary_key, columns: [month]}]
    columns:
      - {name: month, data_type: date, description: The month's first day.}
      - {name: n_applications, data_type: bigint, description: Applications made.}
      - {name: n_approved, data_type: bigint, description: The number of applications approved.}
      - {name: n_contracts, data_type: bigint, description: The number of approved applications that led to a loan with a known outcome.}

  - name: selection_descriptive_statistics
    description: >
      One row per sample and variable of the applications and the contracts, over the rows that have it.
    constraints: [{type: primary_key, columns: [segment, variable]}]
    columns:
      - {name: study, data_type: varchar, description: selection_lgd.}
      - {name: segment, data_type: varchar, description: applications or contracts.}
      - {name: variable, data_type: varchar, description: "A column of the sample, or COLUMN=VALUE for the flag of a category."}
      - {name: n_obs, data_type: bigint, description: Rows that have it.}
      - {name: n_missing, data_type: bigint, description: Rows that lack it.}
      - {name: mean, data_type: double, description: "The mean. For a flag it is a share, and the count is mean times n_obs."}
      - {name: std_dev, data_type: double, description: The sample standard deviation.}
      - {name: minimum, data_type: double, description: The least value.}
      - {name: lower_quartile, data_type: double, description: The 25th percentile.}
      - {name: median, data_type: double, description: The 50th percentile.}
      - {name: upper_quartile, data_type: double, description: The 75th percentile.}
      - {name: maximum, data_type: double, description: The greatest value.}
