unit_tests:
  - name: rates_income_and_essentials_all_reach_a_loans_debt_service
    description: >
      Rates double, income rises by a quarter, and essentials go from a quarter of income to three eighths. Only a rate
      that floats within a year takes the rise. Loans in default or abroad are left out.
    model: shocked_loans
    given:
      - {input: "ref('survey_summary')", rows: [{country: PT}]}
      - input: ref('stress_scenarios')
        rows: [{scenario: dear, rate_shock: 0.04, income_shock: 0.25}]
      - input: ref('stressed_households')
        format: csv
        rows: |
          scenario,weight,mortgage_debt,income,food,utilities
          initial,1,100,80,20,
          dear,1,100,100,37.5,
          dear,1,0,100,90,
      - input: ref('projection_book')
        format: csv
        rows: |
          lender_id,loan_id,country,state,balance,rate_type,fixed_period_months,is_interest_only
          A,floats,PT,current,1,tracker,,true
          A,resets,PT,current,1,variable,36,true
          A,fixed,PT,current,1,variable,60,true
          A,abroad,ES,current,1,tracker,,true
          A,defaulted,PT,default,1,tracker,,true
      - input: ref('projection_drivers')
        format: csv
        rows: |
          lender_id,loan_id,current_debt_service_pct,rate_pct,loan_age_months,remaining_months
          A,floats,25,4,24,240
          A,resets,25,4,24,240
          A,fixed,25,4,24,240
          A,abroad,25,4,24,240
          A,defaulted,25,4,24,240
    expect:
      format: csv
      rows: |
        loan_id,debt_service_pct,essentials_rise_pct,burden_multiple
        floats,40,12.5,2.1
        resets,40,12.5,2.1
        fixed,20,12.5,1.3
