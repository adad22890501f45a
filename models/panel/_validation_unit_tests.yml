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
          lender_id,loan_id,previous_month,month,days_past_due,is_material,is_clean,is_doubtful,is_liquidated,is_forborne,is_amount_known
          A,twice,,2020-01-01,90,true,false,,,,true
          A,twice,2020-01-01,2020-02-01,120,true,false,,,,true
          A,twice,2020-02-01,2020-03-01,0,false,true,,,,true
          A,twice,2020-03-01,2020-04-01,0,false,true,,,,true
          A,twice,2020-04-01,2020-05-01,0,false,true,,,,true
          A,twice,2020-05-01,2020-06-01,0,false,false,true,,,true
          A,late,,2020-01-01,120,false,true,,,,true
          A,late,2020-01-01,2020-02-01,150,true,false,,,,true
          A,forborne,,2020-01-01,120,true,false,,,,false
          A,forborne,2020-01-01,2020-02-01,0,false,true,,,true,true
          A,forborne,2020-02-01,2020-12-01,0,false,true,,,true,true
          A,forborne,2020-12-01,2021-01-01,0,false,true,,,true,true
          A,liquidated,2020-01-01,2020-02-01,,,false,,true,,
    expect:
      format: csv
      rows: |
        loan_id,month,material_days,reason,is_in_default
        twice,2020-01-01,90,,false
        twice,2020-02-01,120,material_arrears,true
        twice,2020-03-01,,,true
        twice,2020-04-01,,,true
        twice,2020-05-01,,,false
        twice,2020-06-01,,unlikely_to_pay,true
        late,2020-02-01,30,,false
        forborne,2020-01-01,120,arrears_of_unknown_amount,true
        forborne,2020-02-01,,,true
        forborne,2020-12-01,,,true
        forborne,2021-01-01,,,false
        liquidated,2020-02-01,,liquidated,true

  - name: reports_with_no_status_serve_probation_only_if_the_doubt_came_with_none
    model: eba_months
    overrides:
      vars: {eba_days: 90, eba_probation_months: 2, eba_forborne_probation_months: 12}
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
        loan_id,month,is_in_default
        never_any,2020-01-01,true
        never_any,2020-02-01,true
        never_any,2020-03-01,false
        gone_missing,2020-01-01,true
        gone_missing,2020-02-01,true
        gone_missing,2020-03-01,true
        gone_missing,2020-04-01,true

  - name: an_eba_episode_runs_from_a_default_to_its_cure
    model: eba_episodes
    overrides:
      vars: *eba_periods
    given:
      - input: ref('eba_months')
        format: csv
        rows: |
          lender_id,loan_id,month,reason,was_in_default,is_in_default,last_trigger_month,is_forborne,exposure
          A,1,2020-01-01,,false,false,,false,1000
          A,1,2020-02-01,material_arrears,false,true,2020-02-01,false,990
          A,1,2021-03-01,,true,false,2020-03-01,true,900
          A,1,2021-06-01,unlikely_to_pay,false,true,2021-06-01,false,850
          A,1,2021-07-01,liquidated,true,true,2021-07-01,false,850
    expect:
      format: csv
      rows: |
        episode,default_month,reason,exposure,last_trigger_month,cure_month,probation_months
        1,2020-02-01,material_arrears,990,2020-03-01,2021-03-01,12
        2,2021-06-01,unlikely_to_pay,850,2021-07-01,,
