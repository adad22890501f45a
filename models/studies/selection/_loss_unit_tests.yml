unit_tests:
  - name: the_last_price_is_held_until_the_last_sale
    model: held_prices
    overrides: {vars: {selection_workout_months: 5}}
    given:
      - {input: "ref('cut_off')", rows: [{cut_off_date: 2012-05-01}]}
      - {input: "ref('loans')", rows: [{origination_quarter: 2012-01-01}]}
      - input: ref('house_price_history')
        rows:
          - {geo: XA, basis: nominal, quarter: 2012-01-01, index_value: 300}
          - {geo: XA, basis: nominal, quarter: 2012-04-01, index_value: 100}
          - {geo: XA, basis: real, quarter: 2012-07-01, index_value: 7}
    expect:
      format: csv
      rows: |
        quarter,index_value,is_held,relative_price
        2012-01-01,300,false,1.5
        2012-04-01,100,false,0.5
        2012-07-01,100,true,0.5
        2012-10-01,100,true,0.5

  - name: a_defaulted_loan_says_what_it_lacks
    model: defaulted_loans
    overrides: {vars: {selection_missed_instalments: 3, selection_exposure: instalments}}
    given:
      - input: ref('default_probit_sample')
        format: csv
        rows: |
          lender_id,loan_id,is_defaulted,loan_age_months
          a,young,true,3
          a,matured,true,50
          a,interest_only,true,4
          a,no_value,true,9
          a,no_age,true,9
          a,sound,false,9
      - input: ref('loans')
        format: csv
        rows: |
          lender_id,loan_id,term_months,contract_amount,instalment,interest_rate,is_interest_only,collateral_value,nominal_price_geo,origination_quarter
          a,young,10,100,10,,,200,XA,2012-01-01
          a,matured,10,100,10,,,200,XA,2012-01-01
          a,interest_only,10,96,1,0.125,true,200,XA,2012-01-01
          a,no_value,10,100,10,,,,XA,2012-01-01
          a,no_age,10,100,10,,,200,XA,2012-01-01
          a,sound,10,100,10,,,200,XA,2012-01-01
      - {input: "ref('held_prices')", rows: [{geo: XA, quarter: 2012-01-01, index_value: 100}]}
      - input: ref('default_indices')
        format: csv
        rows: |
          lender_id,loan_id,specification,gives_pd,ageless_index,missing_column
          a,matured,default,true,0,
          a,interest_only,default,true,0,
          a,no_age,default,true,,borrower_age
    expect:
      format: csv
      rows: |
        loan_id,last_age_months,final_payment,null_reason
        young,3,0,the loan is under 4 months old at the cut-off
        matured,10,0,
        interest_only,4,96,
        no_value,9,0,the loan has neither a property value nor an LTV
        no_age,9,0,"the default probit needs borrower_age, which the loan lacks"

  - name: a_month_weighs_the_rise_in_pd_and_sells_after_the_workout
    description: PD is 0.5, 0 and 1 at ages 4 to 6. Month 4 is May, so its sale falls in October.
    model: default_months
    overrides:
      vars: &assumptions
        selection_missed_instalments: 3
        selection_workout_months: 5
        selection_haircut: 0.25
        selection_exposure: instalments
    given: &one_loan
      - input: ref('defaulted_loans')
        format: csv
        rows: |
          ageless_index,contract_month,last_age_months,term_months,contract_amount,interest_rate,instalment,final_payment,collateral_value,nominal_price_geo,origination_price
          1,2012-01-01,7,10,100,0,10,5,200,XA,100
      - input: ref('age_effects')
        format: csv
        rows: |
          gives_pd,age_months,effect,previous_effect
          true,4,-1,-2
          true,5,-50,-1
          true,6,50,-50
          true,7,50,50
          false,4,9,9
      - input: ref('held_prices')
        rows:
          - {geo: XA, quarter: 2012-10-01, index_value: 50, is_held: false}
          - {geo: XA, quarter: 2013-01-01, index_value: 25, is_held: true}
    expect:
      format: csv
      rows: |
        age_months,weight,sale_value,exposure,is_price_held
        4,0.5,75,95,false
        5,0,75,85,false
        6,1,75,75,false
        7,0,37.5,65,true

  - name: principal_stands_where_the_last_instalment_left_it
    model: default_months
    overrides: {vars: {<<: *assumptions, selection_exposure: principal}}
    given: *one_loan
    expect:
      rows: [{exposure: 90}, {exposure: 80}, {exposure: 70}, {exposure: 60}]

  - name: expected_lgd_is_the_weighted_mean_of_clipped_losses
    model: expected_lgd
    overrides: {vars: {selection_missed_instalments: 3}}
    given:
      - {input: "ref('selection_costs')", rows: [{cost_share: 0.5}]}
      - input: ref('defaulted_loans')
        format: csv
        rows: |
          loan_number,loan_id,last_age_months,null_reason
          1,spread,5,
          2,flat,5,
          3,hole,5,
          4,young,3,too young
          5,one_month,4,
      - input: ref('default_months')
        format: csv
        rows: |
          loan_number,age_months,weight,sale_value,exposure,is_price_held
          1,4,0.125,400,100,false
          1,5,0.375,100,100,true
          2,4,0.5,50,100,false
          2,5,0,,100,true
          3,4,0.25,50,100,false
          3,5,0.25,,100,false
          5,4,0.5,0,100,false
    expect:
      format: csv
      rows: |
        loan_id,elgd,elgd_undivided,is_price_held,status,reason
        spread,0.375,0.1875,true,ok,
        flat,0.75,0.375,false,warning,"PD does not rise with age, so all the weight falls on month 4"
        hole,,,false,not_estimable,the house price index has a hole at a possible date of sale
        young,,,,not_estimable,too young
        one_month,1,0.5,false,ok,

  - name: errors_are_measured_only_where_a_loss_is_known
    model: approximation_errors
    overrides: {vars: {selection_default_definition: dpd_90}}
    given:
      - input: ref('expected_lgd')
        rows:
          - {lender_id: a, loan_id: resolved, cost_share: 0, elgd: 0.375, ltv_band: low}
          - {lender_id: a, loan_id: open, cost_share: 0, elgd: 1, ltv_band: low}
      - input: ref('loans')
        rows:
          - {lender_id: a, loan_id: resolved, original_amount: 200, realised_loss: 50}
          - {lender_id: a, loan_id: open, original_amount: 200}
      - input: ref('defaults')
        rows:
          - {lender_id: a, loan_id: resolved, definition: dpd_90, default_month: 2011-01-01, exposure: 100}
          - {lender_id: a, loan_id: resolved, definition: reported, default_month: 2011-09-01, exposure: 150}
    expect:
      format: csv
      rows: |
        basis,ltv_band,n_loans,mean_error,rmse,correlation
        exposure_at_default,all,1,-0.125,0.125,
        exposure_at_default,low,1,-0.125,0.125,
        original_amount,all,1,0.125,0.125,
        original_amount,low,1,0.125,0.125,
