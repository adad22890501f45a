unit_tests:
  - name: a_workout_ends_in_cure_repayment_or_sale_or_stays_open
    description: >
      A loan that is sold in default is censored. One that is first seen 150 days late has been in default for two
      months. Lender B stops reporting at default and gives the sale later, so its unresolved loan is still open.
    model: workouts
    overrides:
      vars: {projection_default_definition: standard, eba_days: 90}
    given:
      - input: ref('mortgages')
        format: csv
        rows: |
          lender_id,loan_id,realised_loss,resolution_date
          A,twice,30,
          A,repaid,,
          A,sold,,
          B,resolved,10,2021-03-15
          B,waiting,,
          B,live,,
      - input: ref('loan_histories')
        format: csv
        rows: |
          lender_id,loan_id,first_month,last_month,exit_month,exit_reason,has_arrears_history
          A,twice,2020-01-01,2021-06-01,2021-06-01,liquidated,true
          A,repaid,2020-01-01,2020-05-01,2020-05-01,repaid,true
          A,sold,2020-01-01,2020-04-01,2020-04-01,sold,true
          B,resolved,2020-01-01,2020-02-01,,,false
          B,waiting,2020-01-01,2020-02-01,,,false
          B,live,2020-01-01,2021-12-01,,,false
      - input: ref('default_spells')
        format: csv
        rows: |
          lender_id,loan_id,definition,default_month,reason,cure_month
          A,twice,standard,2020-03-01,past_due,2020-09-01
          A,twice,standard,2021-01-01,past_due,
          A,twice,eba,2020-04-01,material_arrears,
          A,repaid,standard,2020-03-01,past_due,
          A,sold,standard,2020-01-01,past_due,
          B,resolved,standard,2020-02-01,reported,
          B,waiting,standard,2020-02-01,reported,
      - {input: ref('default_events'), rows: []}
      - input: ref('loan_observations')
        rows:
          - {lender_id: A, loan_id: sold, month: 2020-01-01, days_past_due: 150}
    expect:
      format: csv
      rows: |
        loan_id,default_month,months_before,outcome,end_month,realised_loss,previous_cure_month
        twice,2020-03-01,0,cured,2020-09-01,,
        twice,2021-01-01,0,liquidated,2021-06-01,30,2020-09-01
        repaid,2020-03-01,0,repaid,2020-05-01,,
        sold,2020-01-01,2,open,2020-04-01,,
        resolved,2020-02-01,0,liquidated,2021-03-01,10,
        waiting,2020-02-01,0,open,2021-12-01,,

  - name: a_step_bridges_a_blank_status_and_stops_in_default
    description: >
      March has no status, so the step runs from February to April. No step starts in default, the one after the cure
      is marked, and a sale gives none.
    model: sampled_steps
    overrides:
      vars: {projection_default_definition: standard, projection_sample_rows: 1000}
    given:
      - input: ref('loan_histories')
        rows:
          - {lender_id: A, loan_id: a, last_month: 2020-08-01, last_days_past_due: 30, exit_reason: sold}
      - input: ref('workouts')
        rows:
          - {lender_id: A, loan_id: a, default_month: 2020-04-01, cure_month: 2020-06-01}
      - input: ref('loan_observations')
        format: csv
        rows: |
          lender_id,loan_id,month,days_past_due,exit_reason,previous_month,previous_known_month,previous_known_days_past_due
          A,a,2020-01-01,0,,,,
          A,a,2020-02-01,30,,2020-01-01,2020-01-01,0
          A,a,2020-03-01,,,2020-02-01,2020-02-01,30
          A,a,2020-04-01,90,,2020-03-01,2020-02-01,30
          A,a,2020-05-01,0,,2020-04-01,2020-04-01,90
          A,a,2020-06-01,0,,2020-05-01,2020-05-01,0
          A,a,2020-07-01,30,,2020-06-01,2020-06-01,0
          A,a,2020-08-01,30,sold,2020-07-01,2020-07-01,30
    expect:
      format: csv
      rows: |
        month,end_month,from_state,to_state,was_in_default,weight
        2020-01-01,2020-02-01,current,late_30,false,1
        2020-02-01,2020-04-01,late_30,default,false,1
        2020-06-01,2020-07-01,current,late_30,true,1

  - name: a_year_ends_book_holds_each_loan_in_its_state_then
    description: A cured loan is paired with its next default. The last year has no twelve months after it.
    model: year_end_books
    overrides:
      vars: {projection_default_definition: standard, projection_sample_rows: 1000, projection_backtest_years: 5}
    given:
      - {input: ref('monthly_profile'), rows: [{month: 2020-12-01}, {month: 2021-12-01}]}
      - input: ref('loan_histories')
        format: csv
        rows: |
          lender_id,loan_id,last_month,last_days_past_due
          A,cured,2021-12-01,90
          A,in_default,2021-12-01,400
          A,repaid,2020-12-01,0
      - input: ref('loan_observations')
        format: csv
        rows: |
          lender_id,loan_id,month,balance,days_past_due,exit_reason
          A,cured,2020-12-01,100,30,
          A,cured,2021-12-01,100,90,
          A,in_default,2020-12-01,50,150,
          A,repaid,2020-11-01,70,0,
          A,repaid,2020-12-01,0,,repaid
      - input: ref('workouts')
        format: csv
        rows: |
          lender_id,loan_id,default_month,cure_month,previous_cure_month,end_month,exposure,months_before,months_unseen
          A,cured,2020-01-01,2020-08-01,,2020-08-01,100,0,0
          A,cured,2021-05-01,,2020-08-01,2021-12-01,100,0,0
          A,in_default,2020-10-01,,,2021-12-01,50,0,0
    expect:
      format: csv
      rows: |
        cut_off_month,loan_id,state,was_in_default,months_in_default,default_month
        2020-12-01,cured,late_30,true,0,2021-05-01
        2020-12-01,in_default,default,false,2,2020-10-01
