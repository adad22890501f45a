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

  - name: a_loan_is_in_default_through_probation_and_says_what_its_loss_lacks
    model: ifrs9_loans
    given:
      - input: ref('loan_scores')
        format: csv
        rows: |
          lender_id,loan_id,month,state,vintage_months,exposure,indexed_value,cost_share,null_reason
          A,probation,2020-06-01,performing,10,100,90,0.2,no_model
          A,no_term,2020-06-01,performing,10,100,90,0.2,
          A,past_term,2020-06-01,performing,130,100,90,0.2,
          A,reported,2020-06-01,,10,100,90,0.2,no_state
      - input: ref('loans')
        format: csv
        rows: |
          lender_id,loan_id,term_months,interest_rate,collateral_value,default_date
          A,probation,120,0.03,90,
          A,no_term,,0.03,90,
          A,past_term,120,0.03,90,
          A,reported,120,0.03,90,2020-06-30
      - {input: ref('live_warnings'), rows: []}
      - input: ref('eba_episodes')
        rows:
          - {lender_id: A, loan_id: probation, reason: material_arrears, last_trigger_month: 2020-05-01}
          - {lender_id: A, loan_id: past_term, reason: material_arrears, cure_month: 2019-01-01}
    expect:
      format: csv
      rows: |
        loan_id,default_reason,remaining_months,null_reason
        probation,probation,110,
        no_term,,,no_term
        past_term,,12,
        reported,reported_default,110,

  - name: the_stage_decides_between_twelve_month_and_lifetime_loss
    model: ifrs9_losses
    overrides: {vars: {ifrs9_stage_2_days: 30, ifrs9_pd_multiple: 2}}
    given:
      - input: ref('ifrs9_scenarios')
        rows: [{scenario: flat, weight: 1, years: 1, price_change_pct: 0}]
      - input: ref('path_cells')
        format: csv
        rows: |
          cell_id,lender_id,fitted_specification,fitted_segment,loan_group,vintage_months,state
          1,A,s,all,all,1,performing
          2,A,s,all,all,2,performing
      - input: ref('default_paths')
        format: csv
        rows: |
          cell_id,purpose,scenario,start_months,end_months,probability
          1,scenario,flat,0,12,0.125
          1,scenario,flat,12,24,0.125
          1,origination,,0,12,0.125
          2,scenario,flat,0,12,0.125
          2,origination,,0,12,0.03125
      - input: ref('ifrs9_loans')
        format: csv
        rows: |
          loan_id,days_past_due,is_forborne,default_reason,vintage_months,state,lender_id,fitted_specification,fitted_segment,loan_group,exposure,indexed_value,cost_share,remaining_months,is_amortising,log_growth
          exactly_30,30,,,1,performing,A,s,all,all,800,800,0.25,24,false,0
          late,31,,,1,performing,A,s,all,all,800,800,0.25,24,false,0
          forborne,0,true,,1,performing,A,s,all,all,800,800,0.25,24,true,0
          riskier,0,,,2,performing,A,s,all,all,800,800,0.25,24,false,0
          in_default,0,,probation,1,performing,A,s,all,all,800,400,0.25,24,false,0
    expect:
      format: csv
      rows: |
        loan_id,stage,stage_reason,ecl
        exactly_30,1,no_trigger,25
        late,2,past_due,50
        forborne,2,forborne,25
        riskier,2,pd_increase,25
        in_default,3,probation,600
