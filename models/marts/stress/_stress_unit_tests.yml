unit_tests:
  - name: a_static_book_replaces_what_leaves_with_loans_like_those_that_stay
    description: >
      Half of the performing book leaves in year 1, so twice the run-off's loans open year 2, and twice as many default.
    model: stress_balances
    given:
      - input: ref('stress_run_off')
        format: csv
        rows: |
          is_sample,run,lender_id,year,stage_1,stage_2,stage_3,new_defaults,repaid,cured,liquidated,write_offs
          false,s,A,0,100,0,0,0,0,0,0,0
          false,s,A,1,50,0,0,10,40,0,10,4
          false,s,A,2,20,0,10,20,10,0,10,3
    expect:
      format: csv
      rows: |
        balance_sheet,year,stage_1,stage_3,new_defaults,write_offs,new_lending
        run_off,0,100,0,0,0,0
        run_off,1,50,0,10,4,0
        run_off,2,20,10,20,3,0
        static,0,100,0,0,0,0
        static,1,100,0,10,4,50
        static,2,80,20,40,6,40

  - name: a_static_book_does_not_copy_a_remnant
    description: All of A's loans mature, but for one that has just cured. Nothing is lent, and nothing is scaled up.
    model: stress_balances
    given:
      - input: ref('stress_run_off')
        format: csv
        rows: |
          is_sample,run,lender_id,year,stage_1,stage_2,stage_3,new_defaults,repaid,cured
          true,s,A,0,90,0,10,0,0,0
          true,s,A,1,0,1,8,0,91,2
          true,s,A,2,0,1,7,1,1,2
    expect:
      format: csv
      rows: |
        year,stage_2,new_defaults,new_lending
        0,0,0,0
        1,1,0,0
        2,1,1,0

  - name: the_eba_form_cures_nothing_and_releases_nothing
    description: >
      A quarter of stage 1 moves to stage 2 and half of stage 2 comes back. The old defaults would lose 6 and keep their
      allowance of 7, though the run-off has cured or written off all of them.
    model: stress_eba_stocks
    given:
      - input: ref('stress_run_off')
        rows:
          - {is_sample: false, run: s, lender_id: A, year: 0, stage_1: 800, stage_2: 80, stage_3: 20,
             allowance_1: 1, allowance_2: 2, allowance_3: 7, scenario_allowance_3: 6}
          - {is_sample: false, run: s, lender_id: A, year: 1, rated_stage_1: 800, rated_stage_2: 80,
             stage_1_defaults: 100, stage_2_defaults: 20, to_stage_2: 200, to_stage_1: 40, loss_on_defaults: 30,
             stage_1: 64, allowance_1: 1, stage_2: 8, allowance_2: 1, stage_3: 0, allowance_3: 0}
    expect:
      format: csv
      rows: |
        year,stage_1,stage_2,stage_3,allowance_1,allowance_2,allowance_3
        0,800,80,20,1,2,7
        1,540,220,140,8.4375,27.5,37

  - name: cet1_takes_the_charge_the_deductions_and_the_profit
    description: >
      The allowance rises by 6 and 4 is written off. A earns 2 and deducts 1 more under the backstop. B is on IRB: its
      shortfall of 3 is used up, and the floor of the next year lifts its assets from 20 to 45.
    model: stress_capital
    given:
      - {input: "ref('stress_eba_stocks')", rows: []}
      - {input: "ref('output_floors')", rows: [{from_year: 2025, floor_pct: 50}, {from_year: 2026, floor_pct: 75}]}
      - input: ref('capital_lenders')
        format: csv
        rows: |
          lender_id,approach,rules_year,scale,bank_risk_weighted_assets,cet1,pre_provision_profit
          A,standardised,2025,1,180,34,2
          B,irb,2025,1,175,32,
      - input: ref('stress_balances')
        rows:
          - &before {balance_sheet: static, is_sample: false, run: s, lender_id: A, year: 0, stage_1: 100, stage_2: 0,
                     stage_3: 0, allowance_1: 1, allowance_2: 0, allowance_3: 0, overlay: 0, write_offs: 0,
                     standardised_performing: 40, standardised_default: 0, irb_performing: 10, irb_default: 0,
                     irb_expected_loss: 4, backstop_shortfall: 0}
          - &after {<<: *before, year: 1, stage_1: 75, stage_3: 25, allowance_1: 4, allowance_3: 3, write_offs: 4,
                    standardised_default: 20}
          - {<<: *before, lender_id: B}
          - {<<: *after, lender_id: B}
          - {<<: *before, run: t}
          - {<<: *after, run: t, backstop_shortfall: 1}
    expect:
      format: csv
      rows: |
        run,lender_id,year,impairment,npl_ratio,risk_weighted_assets,bank_risk_weighted_assets,cet1
        s,A,0,,0,40,180,34
        s,A,1,10,0.25,60,200,26
        t,A,0,,0,40,180,34
        t,A,1,10,0.25,60,200,25
        s,B,0,,0,20,175,32
        s,B,1,10,0.25,45,200,25

  - name: the_reverse_test_takes_the_first_crossing
    model: stress_reverse
    overrides: {vars: {stress_reverse_scenario: severe}}
    given:
      - input: ref('stress_targets')
        format: csv
        rows: |
          measure,target_pct
          npl_ratio,5
          npl_ratio,25
          npl_ratio,75
          cet1_ratio,7
      - input: ref('stress_outcomes')
        format: csv
        rows: |
          kind,lender_id,multiple,price_fall_pct,peak_npl_ratio
          reverse,A,0,0,0.0625
          reverse,A,1,20,0.125
          reverse,A,2,40,0.375
          reverse,A,3,50,0.125
    expect:
      format: csv
      rows: |
        measure,target,status,multiple,price_fall_pct,multiple_survived,multiple_failed
        npl_ratio,0.05,reached_in_baseline,0,0,,0
        npl_ratio,0.25,reached,1.5,30,1,2
        npl_ratio,0.75,not_reached,,,3,
        cet1_ratio,0.07,no_figures,,,,

  - name: a_capped_loan_shrinks_to_its_tightest_limit
    description: >
      A loan on its limit is not over it. A prior lien uses up part of the LTV limit. At no interest, half the term
      affords half the loan. A buyer type's own row replaces the general one.
    model: capped_loans
    given:
      - input: ref('lending_caps')
        format: csv
        rows: |
          cap,buyer_type,max_ltv_pct,max_debt_service_pct,max_loan_to_income,max_term_months
          c,,75,30,4,240
          c,first_time,100,,,
      - input: ref('originations')
        format: csv
        rows: |
          basis,year,lender_id,loan_id,segment,amount,ltv_pct,lien_ltv_pct,debt_service_pct,loan_to_income,term_months,interest_rate,amortises
          history,2020,A,within,other,1,75,0,30,4,240,0,true
          history,2020,A,ltv,other,1,100,0,,,,0,true
          history,2020,A,lien,other,1,100,50,,,,0,true
          history,2020,A,both,other,1,100,0,,16,,0,true
          history,2020,A,term,other,1,50,0,60,,480,0,true
          history,2020,A,interest_only,other,1,50,0,,,480,0,false
          history,2020,A,spared,first_time,1,100,0,60,9,480,0,true
    expect:
      format: csv
      rows: |
        loan_id,bound_share,amount_kept,payment_kept,capped_term_months
        ltv,1,0.75,0.75,
        lien,1,0.5,0.5,
        both,1,0.25,0.25,
        term,1,0.25,0.5,240
        interest_only,1,1,1,240

  - name: exceptions_are_a_share_of_each_lenders_year
    description: A lends half of its 2020 over the limit, and may lend a quarter. B stays within its allowance.
    model: capped_loans
    given:
      - {input: "ref('lending_caps')", rows: [{cap: c, max_ltv_pct: 80, exceptions_pct: 25}]}
      - input: ref('originations')
        format: csv
        rows: |
          basis,year,lender_id,loan_id,segment,amount,ltv_pct,lien_ltv_pct
          history,2020,A,over,other,50,90,0
          history,2020,A,under,first_time,50,70,0
          history,2021,A,alone,other,50,90,0
          history,2020,B,excepted,other,10,90,0
          history,2020,B,large,other,90,70,0
    expect:
      rows: [{loan_id: over, bound_share: 0.5}, {loan_id: alone, bound_share: 0.75}]

  - name: a_cap_whose_column_is_missing_says_so
    model: cap_effects
    given:
      - input: ref('cap_strata')
        format: csv
        rows: |
          cap,response,scenario,year,segment,n_loans,volume,volume_lost,limits_loan_to_income,knows_loan_to_income
          c,no_loan,history,2020,other,4,100,0,true,false
          c,no_loan,history,2021,other,4,100,25,true,true
    expect:
      rows:
        - {year: 2020, segment: other, volume_lost: null, null_reason: &need "Needs, in loans: annual_income."}
        - {year: 2020, segment: all, volume_lost: null, null_reason: *need}
        - {year: 2021, segment: other, volume_lost: 25, null_reason: null}
        - {year: 2021, segment: all, volume_lost: 25, null_reason: null}
        - {year: null, segment: other, volume_lost: 25, null_reason: null}
        - {year: null, segment: all, volume_lost: 25, null_reason: null}

  - name: a_bucket_holds_its_upper_end
    model: stress_standards
    given:
      - {input: "ref('lending_buckets')", rows: [{measure: ltv_pct, up_to: 80}, {measure: ltv_pct, up_to: 90}]}
      - input: ref('originations')
        format: csv
        rows: |
          basis,origination_quarter,lender_id,amount,ltv_pct,term_months
          history,2020-01-01,A,25,80,360
          history,2020-01-01,A,25,90,360
          history,2020-01-01,A,25,90.5,360
          history,2020-01-01,A,25,,360
          latest,2020-01-01,A,25,80,360
    expect:
      format: csv
      rows: |
        measure,bucket,share
        ltv_pct,up to 80,0.25
        ltv_pct,over 80 to 90,0.25
        ltv_pct,over 90,0.25
        ltv_pct,unknown,0.25
        term_months,all,1
        debt_service_pct,unknown,1
        loan_to_income,unknown,1
