unit_tests:
  - name: a_roll_rate_is_by_count_and_by_balance_and_an_exit_is_a_bucket
    model: roll_rates
    given:
      - input: ref('monthly_moves')
        format: csv
        rows: |
          lender_id,month,gap_months,from_state,from_days,to_state,to_days,exit_reason,n_pairs,balance
          A,2020-02-01,1,performing,60,impaired,90,,3,100
          A,2020-02-01,1,performing,60,,,repaid,1,300
          A,2020-02-01,1,default,,default,,liquidated,1,50
    expect:
      format: csv
      rows: |
        from_bucket,to_bucket,n_loans_from,roll_rate,balance_roll_rate
        60-89,90-119,4,0.75,0.25
        60-89,repaid,4,0.25,0.75
        default,liquidated,1,1,1

  - name: a_default_rate_needs_a_year_ahead_and_maturity_is_no_prepayment
    model: monthly_rates
    given:
      - input: ref('monthly_profile')
        rows: [{lender_id: A, month: 2020-01-01}, {lender_id: A, month: 2020-02-01}, {lender_id: A, month: 2021-01-01}]
      - input: ref('loan_spells')
        format: csv
        rows: |
          lender_id,first_month,end_month,outcome
          A,2020-01-01,2021-01-01,default
          A,2020-01-01,2021-01-01,censored
          A,2020-01-01,2020-01-01,default
          A,2020-02-01,2021-01-01,repaid
      - input: ref('monthly_moves')
        format: csv
        rows: |
          lender_id,month,gap_months,from_state,to_state,exit_reason,has_matured,n_pairs,balance
          A,2020-02-01,1,impaired,performing,,false,1,100
          A,2020-02-01,1,impaired,,repaid,false,3,100
          A,2020-02-01,1,performing,,repaid,true,1,700
          A,2020-02-01,1,performing,,sold,false,1,700
    expect:
      format: csv
      rows: |
        month,n_at_risk,default_rate_12m,cure_rate,smm,cpr
        2020-01-01,2,0.5,,,
        2020-02-01,3,,0.25,0.5,0.999755859375
        2021-01-01,1,,,,

  - name: a_lender_without_arrears_takes_its_reported_defaults_or_is_left_out
    model: loan_spells
    overrides: {vars: {incidence_default_definition: dpd_90}}
    given:
      - input: ref('monthly_profile')
        rows: [{lender_id: arrears, n_with_status: 1}, {lender_id: dates, n_with_status: 0}]
      - input: ref('loans')
        format: csv
        rows: |
          lender_id,loan_id,first_month,last_month,exit_month,exit_reason,default_date
          arrears,defaults_then_repays,2020-01-01,2020-09-01,2020-09-01,repaid,
          arrears,sold,2020-01-01,2020-03-01,2020-03-01,sold,
          dates,reported,2020-01-01,2020-09-01,,,2020-05-15
          silent,unseen,2020-01-01,2020-09-01,,,
      - input: ref('defaults')
        format: csv
        rows: |
          lender_id,loan_id,definition,default_month
          arrears,defaults_then_repays,dpd_90,2020-04-01
          dates,reported,reported,2020-05-01
    expect:
      format: csv
      rows: |
        loan_id,end_month,outcome
        defaults_then_repays,2020-04-01,default
        sold,2020-03-01,sold
        reported,2020-05-01,default
