unit_tests:
  - name: the_first_trigger_that_applies_gives_the_stage
    model: provision_staging
    overrides: &usual {vars: {ifrs9_stage_2_days: 30, ifrs9_pd_multiple: 2, ifrs9_low_risk_pd: 0.003}}
    given:
      - input: ref('projection_book')
        format: csv
        rows: |
          lender_id,loan_id,state,default_reason,days_past_due,is_arrears_in_months,is_under_forbearance,is_on_watch_list,has_arrears_status
          A,01,default,past_due,180,false,true,true,true
          A,02,default,probation,0,false,false,false,true
          A,03,late_30,,31,false,true,true,true
          A,04,late_30,,30,false,false,false,true
          A,05,late_30,,30,true,false,false,true
          A,06,current,,0,true,true,true,true
          A,07,current,,0,true,false,true,true
          A,08,current,,0,true,false,false,true
          A,09,current,,0,true,false,false,true
          A,10,current,,0,true,false,false,true
          A,11,current,,,,false,,false
          A,12,current,,0,true,false,false,true
      - input: ref('provision_losses')
        format: sql
        rows: |
          select 'A' as lender_id, printf('%02d', n) as loan_id, 1.0 as weight, 100.0 as exposure, 0.25 as lgd,
              if(n = 9, 0.003, 0.02)::double as default_probability_12m,
              (case when n in (8, 9) then 0.16 when n = 10 then 0.125 when n < 12 then 0.1 end)::double
                  as default_probability_lifetime,
              1.0 as expected_loss_12m, 2.0 as expected_loss_lifetime, 2.0 as cecl_loss, 'fitted' as basis,
              null as null_reason
          from range(1, 13) as numbers (n)
      - input: ref('projection_drivers')
        format: sql
        rows: |
          select 'A' as lender_id, printf('%02d', n) as loan_id, 36 as remaining_months,
              0.02::double as origination_default_probability_12m,
              if(n = 10, 0.0625, 0.075 / 0.975)::double as origination_default_probability_lifetime
          from range(1, 13) as numbers (n)
    expect:
      format: csv
      rows: |
        loan_id,stage,stage_reason
        01,3,past_due_90
        02,3,probation
        03,2,past_due
        04,1,no_trigger
        05,2,past_due
        06,2,forborne
        07,2,watch_list
        08,2,pd_increase
        09,1,low_risk
        10,1,no_trigger
        11,1,no_arrears_status
        12,1,no_trigger_pd_unknown

  - name: a_material_overdue_amount_stands_in_for_days_past_due
    model: provision_staging
    overrides: {vars: {ifrs9_stage_2_days: 30, eba_absolute_threshold: 100, eba_relative_threshold: 0.01}}
    given:
      - input: ref('projection_book')
        format: csv
        rows: |
          lender_id,loan_id,state,has_arrears_status,days_past_due,balance,overdue_amount
          A,material,current,false,,100000,1001
          A,small,current,false,,100000,1000
          A,trifling,current,false,,5000,100
          A,has_days,current,true,10,100000,5000
      - input: ref('provision_losses')
        format: csv
        rows: |
          lender_id,loan_id,weight
          A,material,1
          A,small,1
          A,trifling,1
          A,has_days,1
      - {input: ref('projection_drivers'), rows: []}
    expect:
      rows:
        - {loan_id: material, stage: 2, stage_reason: overdue_amount}
        - {loan_id: small, stage: 1, stage_reason: no_arrears_status}
        - {loan_id: trifling, stage: 1, stage_reason: no_arrears_status}
        - {loan_id: has_days, stage: 1, stage_reason: no_trigger_pd_unknown}

  - name: a_lenders_stored_pd_sets_the_level_of_the_reference
    description: The model expected 2% a year for three years, or 5.9%. The lender's 1% a year makes that 2.97%.
    model: provision_staging
    overrides: *usual
    given:
      - input: ref('projection_book')
        rows:
          - {lender_id: A, loan_id: model, state: current, has_arrears_status: true}
          - {lender_id: A, loan_id: zero, state: current, has_arrears_status: true, origination_pd_pct: 0}
          - {lender_id: A, loan_id: stored, state: current, has_arrears_status: true, origination_pd_pct: 1}
          - {lender_id: A, loan_id: under, state: current, has_arrears_status: true, origination_pd_pct: 1}
      - input: ref('provision_losses')
        format: csv
        rows: |
          lender_id,loan_id,weight,default_probability_12m,default_probability_lifetime
          A,model,1,0.02,0.06
          A,zero,1,0.02,0.06
          A,stored,1,0.02,0.0595
          A,under,1,0.02,0.0593
      - input: ref('projection_drivers')
        format: csv
        rows: |
          lender_id,loan_id,remaining_months,origination_default_probability_12m,origination_default_probability_lifetime
          A,model,36,0.02,0.058808
          A,zero,36,0.02,0.058808
          A,stored,36,0.02,0.058808
          A,under,36,0.02,0.058808
    expect:
      rows:
        - {loan_id: model, stage: 1, origination_source: model}
        - {loan_id: zero, stage: 1, origination_source: model}
        - {loan_id: stored, stage: 2, origination_source: lender}
        - {loan_id: under, stage: 1, origination_source: lender}

  - name: losses_are_weighted_over_the_scenarios
    model: provision_staging
    overrides: *usual
    given:
      - {input: ref('projection_book'), rows: [{lender_id: A, loan_id: a, state: current}]}
      - {input: ref('projection_drivers'), rows: []}
      - input: ref('provision_losses')
        format: csv
        rows: |
          lender_id,loan_id,weight,exposure,expected_loss_12m
          A,a,0.2,1000,30
          A,a,0.5,1000,70
          A,a,0.3,1000,170
    expect:
      rows: [{exposure: 1000, expected_loss_12m: 92}]

  - name: the_stage_decides_the_loss_under_ifrs_9_and_overlays_show_apart
    model: provision_loans
    given:
      - input: ref('provision_staging')
        format: csv
        rows: |
          lender_id,loan_id,stage,stage_reason,expected_loss_12m,expected_loss_lifetime,cecl_loss
          A,a,1,no_trigger,250.004,670.526,700
          A,b,2,past_due,250,670,700
          A,c,1,no_trigger,250,670,700
          A,d,1,no_trigger_pd_unknown,,,
      - input: ref('provision_loan_overlays')
        rows:
          - {lender_id: A, loan_id: c, standard: ifrs9, forced_stage: 2, overlay: 420}
          - {lender_id: A, loan_id: c, standard: ifrs9, overlay: 5}
    expect:
      format: csv
      rows: |
        loan_id,standard,stage,stage_reason,model_allowance,overlay,allowance
        a,ifrs9,1,no_trigger,250,0,250
        a,cecl,1,no_trigger,700,0,700
        b,ifrs9,2,past_due,670,0,670
        b,cecl,2,past_due,700,0,700
        c,ifrs9,2,overlay,250,425,675
        c,cecl,1,no_trigger,700,0,700
        d,ifrs9,1,no_trigger_pd_unknown,,0,
        d,cecl,1,no_trigger_pd_unknown,,0,

  - name: a_users_old_scenarios_give_the_weights
    model: provision_weights
    overrides: {macros: {has_own_ifrs9_scenarios: "true", is_replaced: "false"}}
    given:
      - {input: ref('provision_scenarios'), rows: [{scenario: baseline, weight: 1}]}
      - {input: ref('ifrs9_scenarios'), rows: [{scenario: upside, weight: 1}, {scenario: base, weight: 0}]}
      - {input: ref('scenario_catalogue'), rows: [{scenario: upside}, {scenario: ifrs9_upside}, {scenario: ifrs9_base}]}
    expect:
      rows: [{scenario: ifrs9_upside, weight: 1, source: ifrs9_scenarios, has_idle_scenarios: false}]

  - name: a_scenario_alone_can_change_only_the_pd_trigger
    model: provision_scenario_totals
    overrides: *usual
    given:
      - input: ref('provision_staging')
        format: csv
        rows: |
          lender_id,loan_id,stage,stage_reason,origination_default_probability
          A,a,1,no_trigger,0.1
          A,b,2,pd_increase,0.1
          A,c,2,past_due,0.1
      - input: ref('provision_losses')
        format: csv
        rows: |
          lender_id,loan_id,scenario,default_probability_12m,default_probability_lifetime,expected_loss_12m,expected_loss_lifetime,cecl_loss
          A,a,x,0.1,0.3,1,4,4
          A,b,x,0.1,0.1,10,40,40
          A,c,x,0.1,0.1,100,400,400
    expect:
      format: csv
      rows: |
        standard,stage,model_allowance,restaged_allowance
        ifrs9,1,1,4
        ifrs9,2,440,410
        cecl,1,4,4
        cecl,2,440,440
