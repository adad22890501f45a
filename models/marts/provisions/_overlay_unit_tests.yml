unit_tests:
  - name: an_overlay_applies_to_the_end_of_the_month_of_its_expiry
    model: overlay_conditions
    given:
      - {input: ref('scenario_book'), rows: [{reporting_month: 2020-06-01}]}
      - input: ref('provision_overlays')
        rows:
          - {name: over, reason: r, scope: all, amount: 1, expiry: 2020-05-31}
          - {name: last, reason: r, scope: " All ", amount: 1, expiry: 2020-06-01}
          - {name: two, reason: r, scope: "region != a|b ; exposure>=5;", factor: 2, expiry: 2021-01-01}
    expect:
      rows:
        - {name: last, attribute: null, comparison: ""}
        - {name: two, attribute: region, comparison: "!="}
        - {name: two, attribute: exposure, comparison: ">="}

  - name: a_scope_takes_the_loans_that_meet_all_its_conditions
    model: overlay_scopes
    given:
      - input: ref('overlay_conditions')
        format: sql
        rows: |
          select * from (values
              ('both', 'region', '=', ['x', 'y']), ('both', 'exposure', '>', ['90']), ('not', 'region', '!=', ['x']),
              ('early', 'origination_date', '<=', ['2010-01-31']), ('text', 'loan_id', '=', ['07']), ('all', null, '', [''])
          ) as conditions (name, attribute, comparison, choices)
      - {input: ref('provision_staging'), rows: [{lender_id: A, loan_id: "7"}]}
      - input: ref('provision_attributes')
        format: csv
        rows: |
          lender_id,loan_id,attribute,value
          A,1,region,x
          A,1,exposure,100
          A,2,region,y
          A,2,exposure,90
          A,3,region,
          A,3,exposure,100
          A,3,origination_date,2010-01-31
          A,7,loan_id,7
    expect:
      format: csv
      rows: |
        name,loan_id
        both,1
        not,2
        not,3
        early,3
        all,7

  - name: stages_act_first_then_factors_then_amounts
    model: provision_loan_overlays
    given:
      - input: ref('provision_staging')
        format: csv
        rows: |
          lender_id,loan_id,stage,exposure,lgd,expected_loss_12m,expected_loss_lifetime,cecl_loss
          A,a,1,100,0.3,1,10,10
          A,b,3,100,0.8,80,80,80
          A,c,1,100,0.3,1,10,10
      - input: ref('provision_overlays')
        rows:
          - {name: amount, amount: 10}
          - {name: double, factor: 2}
          - {name: stage 2, stage: 2}
          - {name: stage 3, stage: 3}
      - input: ref('overlay_scopes')
        format: csv
        rows: |
          name,lender_id,loan_id
          amount,A,a
          amount,A,b
          double,A,a
          double,A,b
          stage 2,A,a
          stage 2,A,b
          stage 2,A,c
          stage 3,A,c
    expect:
      format: csv
      rows: |
        standard,loan_id,name,forced_stage,overlay
        ifrs9,a,stage 2,2,9
        ifrs9,a,double,,10
        ifrs9,a,amount,,10
        ifrs9,b,stage 2,,0
        ifrs9,b,double,,20
        ifrs9,b,amount,,0
        ifrs9,c,stage 2,,0
        ifrs9,c,stage 3,3,29
        cecl,a,stage 2,2,0
        cecl,a,double,,10
        cecl,a,amount,,10
        cecl,b,stage 2,,0
        cecl,b,double,,20
        cecl,b,amount,,0
        cecl,c,stage 2,,0
        cecl,c,stage 3,3,20
