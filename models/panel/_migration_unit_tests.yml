unit_tests:
  - name: a_pair_needs_two_states_and_takes_its_vintage_from_the_first
    model: pair_counts
    given:
      - input: ref('loan_observations')
        format: csv
        rows: |
          lender_id,loan_id,previous_known_month,month,previous_known_state,state
          A,1,,2019-11-01,,performing
          A,1,2019-11-01,2020-02-01,performing,impaired
          A,1,2020-02-01,2020-03-01,impaired,
          A,1,2020-03-01,2020-04-01,,impaired
          A,2,2019-11-01,2020-02-01,performing,impaired
      - input: ref('mortgages')
        format: csv
        rows: |
          lender_id,loan_id,contract_month
          A,1,2019-01-01
          A,2,2019-01-01
    expect:
      rows:
        - {vintage_months: 10, from_state: performing, to_state: impaired, gap_months: 3, n_pairs: 2}

  - name: a_jump_is_two_moves_and_a_gap_goes_to_the_first_state
    model: loan_moves
    given:
      - input: ref('loan_observations')
        format: csv
        rows: |
          lender_id,loan_id,previous_known_month,month,previous_known_state,state
          A,jumps,,2020-01-01,,performing
          A,jumps,2020-01-01,2020-04-01,performing,default
          A,jumps,2020-04-01,2020-05-01,default,default
          A,cures,2020-01-01,2020-03-01,impaired,performing
          A,cures_too,2020-05-01,2020-07-01,impaired,performing
    expect:
      format: csv
      rows: |
        n_performing_to_impaired,n_impaired_to_performing,n_impaired_to_default,months_performing,months_impaired,n_reports_in_default,n_reports
        1,0,1,3,0,2,3
        0,1,0,0,2,0,1
        0,1,0,0,2,0,1

  - name: a_cohort_keeps_liquidated_loans_and_needs_the_lenders_closing_report
    model: cohort_pairs
    overrides: {vars: {migration_cohort_months: 12}}
    given:
      - input: ref('loan_histories')
        rows: [{first_month: 2018-12-01, last_month: 2020-12-01}]
      - input: ref('monthly_profile')
        format: csv
        rows: |
          lender_id,month
          A,2019-12-01
          A,2020-06-01
          A,2020-12-01
          B,2018-12-01
          B,2019-06-01
          B,2020-12-01
      - input: ref('loan_observations')
        format: csv
        rows: |
          lender_id,loan_id,month,previous_state,state
          A,cured,2019-12-01,,performing
          A,cured,2020-06-01,performing,impaired
          A,cured,2020-12-01,impaired,performing
          A,liquidated,2019-12-01,,impaired
          A,liquidated,2020-06-01,impaired,default
          A,repaid,2019-12-01,,performing
          A,repaid,2020-06-01,performing,
          A,new,2020-06-01,,performing
          A,new,2020-12-01,performing,impaired
          B,no_closing_report,2018-12-01,,impaired
          B,no_closing_report,2019-06-01,impaired,default
    expect:
      format: csv
      rows: |
        lender_id,window_months,from_state,to_state,n_pairs
        A,12,performing,performing,1
        A,12,impaired,default,1
