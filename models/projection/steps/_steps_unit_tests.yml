unit_tests:
  - name: a_live_loan_opens_in_the_state_of_its_last_report
    description: A loan on probation is still in default. With no arrears history, the lender's own flag is believed.
    model: projection_book
    overrides:
      vars: {projection_default_definition: standard}
    given:
      - input: ref('loans')
        format: csv
        rows: |
          lender_id,loan_id,is_live,last_month,last_state_month,last_days_past_due,is_defaulted
          A,late,true,2021-06-01,2021-06-01,60,
          A,cured,true,2021-06-01,2021-06-01,0,true
          A,probation,true,2021-06-01,2021-06-01,0,
          A,flagged,true,2021-06-01,,,true
          A,gone,false,2021-01-01,2021-01-01,0,
      - input: ref('loan_histories')
        format: csv
        rows: |
          lender_id,loan_id,has_arrears_history
          A,late,true
          A,cured,true
          A,probation,true
          A,flagged,false
          A,gone,true
      - input: ref('workouts')
        format: csv
        rows: |
          lender_id,loan_id,default_month,months_before,reason,last_trigger_month,cure_month
          A,cured,2020-01-01,0,past_due,2020-03-01,2020-07-01
          A,probation,2021-01-01,2,past_due,2021-04-01,
      - {input: ref('loan_attribute_history'), rows: []}
    expect:
      format: csv
      rows: |
        loan_id,state,default_reason,months_in_default,has_arrears_status
        late,late_60,,,true
        cured,cured,,,true
        probation,default,probation,7,true
        flagged,default,reported,,false

  - name: an_open_workout_gives_its_months_so_far
    description: A sale gives its loss too. One that the source dates after the last report is not yet known.
    model: projection_steps
    overrides:
      vars: {projection_sample_rows: 1000}
    given:
      - input: ref('loans')
        rows:
          - {lender_id: A, loan_id: sold, last_month: 2021-03-01}
          - {lender_id: A, loan_id: open, last_month: 2021-03-01}
          - {lender_id: A, loan_id: later, last_month: 2021-03-01}
      - input: ref('workouts')
        format: csv
        rows: |
          lender_id,loan_id,default_month,end_month,outcome,exposure,realised_loss,months_before,months_unseen
          A,sold,2021-01-01,2021-03-01,liquidated,100,25,0,0
          A,open,2021-02-01,2021-03-01,open,100,,4,0
          A,later,2021-02-01,2021-05-01,liquidated,100,50,0,0
      - {input: ref('sampled_steps'), rows: []}
      - {input: ref('loan_attribute_history'), rows: []}
    expect:
      format: csv
      rows: |
        loan_id,month,to_state,months_in_default,severity
        sold,2021-01-01,default,0,
        sold,2021-02-01,liquidated,1,
        sold,2021-03-01,loss,2,0.25
        open,2021-02-01,default,4,
        later,2021-02-01,default,0,
