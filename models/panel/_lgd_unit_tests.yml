unit_tests:
  - name: a_borrowers_debts_span_the_register
    description: >
      Ann owes on her mortgages and on a car loan as second borrower, but not yet on a later loan. The joint loan
      follows its first borrower, Bo. Cy's loan is older than the register, and Di's lender reports a month late.
    model: debts_owed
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
          lender_id,loan_id,borrower_id,origination_date
          A,ann,Ann,2020-01-31
          A,joint,Ann,
          B,car,Bo,
          C,later,Ann,2020-02-01
      - input: ref('input_borrowers')
        format: csv
        rows: |
          lender_id,loan_id,borrower_id,borrower_order
          A,joint,Bo,1
          A,joint,Ann,2
          B,car,Ann,2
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
        loan_id,debt_id
        ann,ann
        ann,joint
        ann,car
        joint,joint
        joint,car
        late,

  - name: a_debt_takes_its_first_open_balance_within_the_lag
    model: debt_balances
    overrides:
      vars: {lgd_register_lag_months: 2}
    given:
      - input: ref('debts_owed')
        format: csv
        rows: |
          creditor_id,debt_id,origination_month
          B,card,2020-01-01
          B,car,2020-01-01
          B,car,2019-12-01
          C,repaid,2020-01-01
      - input: ref('input_snapshots')
        format: csv
        rows: |
          lender_id,loan_id,month,balance,exit_reason
          B,card,2019-12-01,999,
          B,card,2020-01-01,10,
          B,card,2020-02-01,999,
          B,car,2020-03-01,20,
          C,repaid,2020-01-01,5,repaid
    expect:
      format: csv
      rows: |
        debt_id,origination_month,balance
        card,2020-01-01,10
        car,2020-01-01,20
        car,2019-12-01,
        repaid,2020-01-01,

  - name: a_new_mortgage_stands_in_at_its_amount_until_it_is_reported
    description: A credit with no balance adds neither a lender nor a product.
    model: borrower_debts
    given:
      - input: ref('debts_owed')
        format: csv
        rows: |
          lender_id,loan_id,original_amount,origination_month,creditor_id,debt_id,product
          A,ann,80,2020-01-01,A,ann,mortgage
          A,ann,80,2020-01-01,B,card,card
          A,ann,80,2020-01-01,B,car,car
          A,ann,80,2020-01-01,C,repaid,overdraft
          A,joint,30,2020-01-01,A,joint,mortgage
          A,joint,30,2020-01-01,B,car,car
          B,late,50,2019-12-01,,,
      - input: ref('debt_balances')
        format: csv
        rows: |
          creditor_id,debt_id,origination_month,balance
          A,ann,2020-01-01,60
          B,card,2020-01-01,10
          B,car,2020-01-01,10
          C,repaid,2020-01-01,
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
