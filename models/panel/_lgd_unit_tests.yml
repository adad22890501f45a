unit_tests:
  - name: borrower_debts_span_the_register
    description: >
      Ann owes on her new mortgage, a card elsewhere and a car loan on which she is second borrower; her repaid
      loan and later rows do not count, and the car is reported only at the quarter's end. The joint loan follows its first borrower, Bo, and stands in at its amount
      until it is reported. Cy's loan is older than the register, and Di's lender reports a month late.
    model: borrower_debts
    overrides:
      vars: {lgd_register_lag_months: 2}
    given:
      - input: ref('loans')
        format: csv
        rows: |
          lender_id,loan_id,borrower_id,origination_month,original_amount
          A,ann,Ann,2020-01-01,80
          A,joint,Ann,2020-01-01,30
          A,old,Cy,2015-01-01,50
          B,late,Di,2019-12-01,50
      - input: ref('input_loans')
        format: csv
        rows: |
          lender_id,loan_id,borrower_id,product
          A,ann,Ann,mortgage
          A,joint,Ann,mortgage
          B,card,Ann,card
          B,car,Bo,car
          C,repaid,Ann,overdraft
      - input: ref('input_borrowers')
        format: csv
        rows: |
          lender_id,loan_id,borrower_id,borrower_order
          A,joint,Bo,1
          A,joint,Ann,2
          B,car,Ann,2
      - input: ref('input_snapshots')
        format: csv
        rows: |
          lender_id,loan_id,month,balance,exit_reason
          A,ann,2020-01-01,60,
          B,card,2020-01-01,10,
          B,card,2020-02-01,999,
          B,car,2020-03-01,10,
          C,repaid,2020-01-01,5,repaid
      - input: ref('monthly_profile')
        format: csv
        rows: |
          lender_id,month
          A,2020-01-01
          A,2020-02-01
          B,2020-01-01
    expect:
      format: csv
      rows: |
        lender_id,loan_id,n_lenders,n_products,housing_debt_share
        A,ann,2,3,0.75
        A,joint,2,2,0.75
        B,late,1,1,1

  - name: live_loan_quarters_take_the_first_report
    description: >
      An unknown state is live. An exit, a default and an empty balance are not.
    model: live_loan_quarters
    given:
      - input: ref('loan_observations')
        format: csv
        rows: |
          loan_id,month,previous_month,balance,state,exit_reason
          1,2020-02-01,,100,,
          1,2020-03-01,2020-02-01,99,performing,
          1,2020-06-01,2020-03-01,98,impaired,
          1,2020-07-01,2020-06-01,98,default,
          2,2020-01-01,,50,,sold
          3,2020-01-01,,0,performing,
    expect:
      format: csv
      rows: |
        loan_id,quarter,balance
        1,2020-01-01,100
        1,2020-04-01,98
