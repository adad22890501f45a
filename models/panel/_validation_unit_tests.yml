unit_tests:
  - name: eba_arrears_are_material_above_both_thresholds
    description: A liquidation's zero balance takes the one before. Days past due with no amount count as material.
    model: eba_reports
    overrides:
      vars: {eba_absolute_threshold: 100, eba_relative_threshold: 0.01}
    given:
      - input: ref('loan_observations')
        format: csv
        rows: |
          loan_id,balance,days_past_due,overdue_amount,is_unlikely_to_pay,exit_reason,previous_balance
          material,1000,30,101,,,
          exactly_100,1000,120,100,,,
          exactly_1_pct,50000,120,500,,,
          no_amount,1000,30,,,,
          no_status,1000,,,,,
          doubtful,1000,0,0,true,,
          doubt_lifted,1000,,,false,,
          liquidated,0,,,,liquidated,900
    expect:
      format: csv
      rows: |
        loan_id,is_material,is_clean,exposure
        material,true,false,1000
        exactly_100,false,true,1000
        exactly_1_pct,false,true,50000
        no_amount,true,false,1000
        no_status,,false,1000
        doubtful,false,false,1000
        doubt_lifted,,,1000
        liquidated,,false,900

  - name: eba_default_needs_91_material_days_and_ends_after_probation
    description: The arrears of `late` are old, but turned material only since its last report.
    model: eba_months
    overrides:
      vars: &eba_periods {eba_days: 90, eba_probation_months: 3, eba_forborne_probation_months: 12}
    given:
      - input: ref('eba_reports')
        format: csv
        rows: |
          lender_id,loan_id,previous_month,month,days_past_due,is_material,is_clean,is_doubtful,is_liquidated,is_forborne,is_amount_known,is_past_due
          A,twice,,2020-01-01,90,true,false,,,,true,true
          A,twice,2020-01-01,2020-02-01,120,true,false,,,,true,true
          A,twice,2020-02-01,2020-03-01,0,false,true,,,,true,false
          A,twice,2020-03-01,2020-04-01,0,false,true,,,,true,false
          A,twice,2020-04-01,2020-05-01,0,false,true,,,,true,false
          A,twice,2020-05-01,2020-06-01,0,false,true,,,,true,false
          A,twice,2020-06-01,2020-07-01,0,false,false,true,,,true,false
          A,late,,2020-01-01,120,false,true,,,,true,true
          A,late,2020-01-01,2020-02-01,150,true,false,,,,true,true
          A,forborne,,2020-01-01,120,true,false,,,,false,true
          A,forborne,2020-01-01,2020-02-01,0,false,true,,,true,true,false
          A,forborne,2020-02-01,2020-12-01,0,false,true,,,true,true,false
          A,forborne,2020-12-01,2021-01-01,0,false,true,,,true,true,false
          A,forborne,2021-01-01,2021-02-01,0,false,true,,,true,true,false
          A,liquidated,2020-01-01,2020-02-01,,,false,,true,,,false
    expect:
      format: csv
      rows: |
        definition,loan_id,month,material_days,reason,is_in_default
        eba,twice,2020-01-01,90,,false
        eba,twice,2020-02-01,120,material_arrears,true
        eba,twice,2020-03-01,,,true
        eba,twice,2020-04-01,,,true
        eba,twice,2020-05-01,,,true
        eba,twice,2020-06-01,,,false
        eba,twice,2020-07-01,,unlikely_to_pay,true
        eba,late,2020-02-01,30,,false
        eba,forborne,2020-01-01,120,arrears_of_unknown_amount,true
        eba,forborne,2020-02-01,,,true
        eba,forborne,2020-12-01,,,true
        eba,forborne,2021-01-01,,,true
        eba,forborne,2021-02-01,,,false
        eba,liquidated,2020-02-01,,liquidated,true
        standard,twice,2020-01-01,90,past_due,true
        standard,twice,2020-02-01,120,past_due,true
        standard,twice,2020-03-01,,,true
        standard,twice,2020-04-01,,,true
        standard,twice,2020-05-01,,,true
        standard,twice,2020-06-01,,,false
        standard,twice,2020-07-01,,unlikely_to_pay,true
        standard,late,2020-01-01,,past_due,true
        standard,late,2020-02-01,30,past_due,true
        standard,forborne,2020-01-01,120,past_due,true
        standard,forborne,2020-02-01,,,true
        standard,forborne,2020-12-01,,,true
        standard,forborne,2021-01-01,,,true
        standard,forborne,2021-02-01,,,false
        standard,liquidated,2020-02-01,,liquidated,true

  - name: reports_with_no_status_serve_probation_only_if_the_doubt_came_with_none
    model: eba_months
    overrides:
      vars: {eba_days: 90, eba_probation_months: 1, eba_forborne_probation_months: 12}
    given:
      - input: ref('eba_reports')
        format: csv
        rows: |
          lender_id,loan_id,month,is_material,is_clean,is_doubtful,is_blind
          A,never_any,2020-01-01,,false,true,true
          A,never_any,2020-02-01,,,false,
          A,never_any,2020-03-01,,,false,
          B,gone_missing,2020-01-01,false,false,true,false
          B,gone_missing,2020-02-01,,,false,
          B,gone_missing,2020-03-01,,,false,
          B,gone_missing,2020-04-01,,,false,
    expect:
      format: csv
      rows: |
        definition,loan_id,month,is_in_default
        eba,never_any,2020-01-01,true
        eba,never_any,2020-02-01,true
        eba,never_any,2020-03-01,false
        eba,gone_missing,2020-01-01,true
        eba,gone_missing,2020-02-01,true
        eba,gone_missing,2020-03-01,true
        eba,gone_missing,2020-04-01,true
        standard,never_any,2020-01-01,true
        standard,never_any,2020-02-01,true
        standard,never_any,2020-03-01,false
        standard,gone_missing,2020-01-01,true
        standard,gone_missing,2020-02-01,true
        standard,gone_missing,2020-03-01,true
        standard,gone_missing,2020-04-01,true

  - name: an_eba_episode_runs_from_a_default_to_its_cure
    model: default_spells
    description: Loan 2 has no arrears history, so its source's date counts. Loan 1 has one, so its date does not.
    overrides:
      vars: *eba_periods
    given:
      - input: ref('mortgages')
        rows: [{lender_id: A, loan_id: "1", default_date: 2019-05-09}, {lender_id: A, loan_id: "2", default_date: 2019-05-09}]
      - input: ref('default_events')
        rows:
          - {lender_id: A, loan_id: "1", definition: reported, default_month: 2019-05-01}
          - {lender_id: A, loan_id: "2", definition: reported, default_month: 2019-05-01, exposure: 70}
      - input: ref('loan_histories')
        rows: [{lender_id: A, loan_id: "1", has_arrears_history: true}]
      - input: ref('eba_months')
        format: csv
        rows: |
          lender_id,loan_id,definition,month,reason,was_in_default,is_in_default,last_trigger_month,is_forborne,exposure
          A,1,eba,2020-01-01,,false,false,,false,1000
          A,1,eba,2020-02-01,material_arrears,false,true,2020-02-01,false,990
          A,1,eba,2021-03-01,,true,false,2020-03-01,true,900
          A,1,eba,2021-06-01,unlikely_to_pay,false,true,2021-06-01,false,850
          A,1,eba,2021-07-01,liquidated,true,true,2021-07-01,false,850
    expect:
      format: csv
      rows: |
        episode,default_month,reason,exposure,last_trigger_month,cure_month,probation_months
        1,2020-02-01,material_arrears,990,2020-03-01,2021-03-01,12
        2,2021-06-01,unlikely_to_pay,850,2021-07-01,,
        1,2019-05-01,reported,70,2019-05-01,,

  - name: forbearance_ends_after_two_performing_years
    description: The time in default does not count, a flag that drops does not end it, and nor does one that stays prolong it.
    model: forbearance_spells
    overrides:
      vars: {forbearance_probation_months: 24}
    given:
      - input: ref('default_spells')
        rows: [{lender_id: A, loan_id: cured, definition: standard, default_month: 2019-10-01, cure_month: 2021-01-01}]
      - input: ref('loan_observations')
        format: csv
        rows: |
          lender_id,loan_id,month,days_past_due,is_forborne
          A,flagged,2020-01-01,0,true
          A,flagged,2022-01-01,30,true
          A,flagged,2022-02-01,0,true
          A,flagged,2023-01-01,60,true
          A,dropped,2020-01-01,0,true
          A,dropped,2021-12-01,0,false
          A,cured,2020-01-01,0,true
          A,cured,2022-12-01,0,true
          A,cured,2023-01-01,0,true
    expect:
      format: csv
      rows: |
        loan_id,start_month,end_month
        flagged,2020-01-01,2022-02-01
        dropped,2020-01-01,
        cured,2020-01-01,2023-01-01
