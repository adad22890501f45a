unit_tests:
  - name: states_follow_the_cut_offs_and_default_absorbs
    description: Unknown and repaid rows have no state, even after default. A liquidation is a default whatever its status.
    model: loan_observations
    overrides: &cut_offs
      vars: {impaired_days: 90, default_days: 360, overdue_months: 3, overdue_share: 0.02}
    given:
      - input: ref('mortgages')
        rows: [{lender_id: A, loan_id: a}, {lender_id: A, loan_id: b}, {lender_id: B, loan_id: a}]
      - input: ref('input_snapshots')
        format: csv
        rows: |
          lender_id,loan_id,month,days_past_due,exit_reason
          A,a,2020-01-01,89,
          A,a,2020-02-01,90,
          A,a,2020-03-01,359,
          A,a,2020-06-01,360,
          A,a,2020-07-01,0,
          A,a,2020-08-01,,
          A,a,2020-09-01,0,
          A,a,2020-10-01,0,repaid
          A,b,2020-01-01,,liquidated
          B,a,2020-12-01,0,
          A,card,2020-01-01,400,
    expect:
      format: csv
      rows: |
        lender_id,loan_id,month,state,previous_month,previous_state,previous_known_month,previous_known_state
        A,a,2020-01-01,performing,,,,
        A,a,2020-02-01,impaired,2020-01-01,performing,2020-01-01,performing
        A,a,2020-03-01,impaired,2020-02-01,impaired,2020-02-01,impaired
        A,a,2020-06-01,default,2020-03-01,impaired,2020-03-01,impaired
        A,a,2020-07-01,default,2020-06-01,default,2020-06-01,default
        A,a,2020-08-01,,2020-07-01,default,2020-07-01,default
        A,a,2020-09-01,default,2020-08-01,,2020-07-01,default
        A,a,2020-10-01,,2020-09-01,default,2020-09-01,default
        A,b,2020-01-01,default,,,,
        B,a,2020-12-01,performing,,,,

  - name: arrears_that_the_calendar_does_not_allow_are_unknown
    description: A leap that stands still is a placeholder, and one that goes on growing was a correction.
    model: loan_observations
    overrides:
      vars: {impaired_days: 90, default_days: 360, arrears_jump_days: 365}
    given:
      - input: ref('mortgages')
        rows:
          - {lender_id: A, loan_id: young, contract_month: 2019-01-01}
          - {lender_id: A, loan_id: stuck, contract_month: 2010-01-01}
          - {lender_id: A, loan_id: corrected, contract_month: 2010-01-01}
          - {lender_id: A, loan_id: reinstated, contract_month: 2010-01-01}
      - input: ref('input_snapshots')
        format: csv
        rows: |
          lender_id,loan_id,month,days_past_due
          A,young,2020-01-01,999
          A,young,2020-02-01,0
          A,stuck,2020-01-01,0
          A,stuck,2020-02-01,888
          A,stuck,2020-03-01,888
          A,stuck,2020-04-01,30
          A,corrected,2020-01-01,0
          A,corrected,2020-02-01,600
          A,corrected,2020-03-01,630
          A,reinstated,2020-01-01,330
          A,reinstated,2020-02-01,360
          A,reinstated,2020-03-01,0
          A,reinstated,2020-04-01,420
    expect:
      format: csv
      rows: |
        loan_id,days_past_due,doubted_days_past_due,state
        young,,999,
        young,0,,performing
        stuck,0,,performing
        stuck,,888,
        stuck,,888,
        stuck,30,,performing
        corrected,0,,performing
        corrected,,600,
        corrected,630,,default
        reinstated,330,,impaired
        reinstated,360,,default
        reinstated,0,,default
        reinstated,420,,default

  - name: an_absent_overdue_amount_is_derived_and_flagged
    model: loan_observations
    overrides: *cut_offs
    given:
      - input: ref('mortgages')
        rows: [{lender_id: A, loan_id: a, scheduled_instalment: 100}]
      - input: ref('input_snapshots')
        format: csv
        rows: |
          lender_id,loan_id,month,days_past_due,overdue_amount
          A,a,2020-01-01,30,5
          A,a,2020-02-01,10,
          A,a,2020-03-01,60,
          A,a,2020-04-01,61,
          A,a,2020-05-01,,
    expect:
      format: csv
      rows: |
        month,overdue_amount,is_overdue_derived
        2020-01-01,5,false
        2020-02-01,100,true
        2020-03-01,200,true
        2020-04-01,300,true
        2020-05-01,,false

  - name: each_definition_takes_its_first_month
    description: >
      A missing month breaks an overdue run, and 2% exactly is enough. Exposure is the last positive balance, and a
      later one never stands in for it.
    model: default_events
    overrides: *cut_offs
    given:
      - input: ref('arrears_definitions')
        rows: [{definition: dpd_90, days_past_due: 90}, {definition: dpd_360, days_past_due: 360}]
      - input: ref('mortgages')
        rows:
          - {lender_id: A, loan_id: slow, default_date: 2020-03-15}
          - {lender_id: A, loan_id: unseen, default_date: 2019-01-01}
          - {lender_id: A, loan_id: masked}
      - input: ref('loan_observations')
        format: csv
        rows: |
          lender_id,loan_id,month,balance,days_past_due,overdue_amount,exit_reason
          A,slow,2020-01-01,1000,60,50,
          A,slow,2020-02-01,990,90,50,
          A,slow,2020-04-01,980,90,50,
          A,slow,2020-05-01,970,90,50,
          A,slow,2020-06-01,960,90,19,
          A,slow,2020-07-01,950,90,19,
          A,slow,2020-08-01,0,,,liquidated
          A,masked,2020-01-01,,90,,
          A,masked,2020-02-01,500,120,,
    expect:
      format: csv
      rows: |
        loan_id,definition,default_month,exposure
        slow,dpd_90,2020-02-01,990
        slow,dpd_360,2020-08-01,950
        slow,overdue_3m_2pct,2020-07-01,950
        slow,reported,2020-03-01,990
        unseen,reported,2019-01-01,
        masked,dpd_90,2020-01-01,

  - name: construction_loans_start_at_their_first_peak
    description: A loan first seen already falling has no known peak, and drawings after a default do not count.
    model: construction_peaks
    given:
      - input: ref('mortgages')
        rows:
          - {lender_id: A, loan_id: drawn, purpose: construction, contract_month: 2020-01-01}
          - {lender_id: A, loan_id: seen_late, purpose: construction, contract_month: 2010-01-01}
          - {lender_id: A, loan_id: bought, purpose: purchase, contract_month: 2020-01-01}
      - input: ref('default_events')
        rows: [{lender_id: A, loan_id: drawn, default_month: 2020-06-01}]
      - input: ref('loan_observations')
        format: csv
        rows: |
          lender_id,loan_id,month,balance
          A,drawn,2020-01-01,30
          A,drawn,2020-02-01,90
          A,drawn,2020-03-01,90
          A,drawn,2021-01-01,120
          A,seen_late,2020-01-01,50
          A,bought,2020-01-01,70
    expect:
      rows: [{loan_id: drawn, peak_month: 2020-02-01, peak_balance: 90}]

  - name: current_ltv_follows_the_index
    model: loan_months
    given:
      - {input: "ref('default_spells')", rows: []}
      - {input: "ref('forbearance_spells')", rows: []}
      - input: ref('property_shares')
        rows: [{lender_id: A, loan_id: a, start_month: 1800-01-01, end_month: 2020-04-01, property_share: 0.5}]
      - input: ref('loans')
        rows:
          - {lender_id: A, loan_id: a, contract_month: 2019-11-01, property_value: 200, nominal_price_geo: PT,
             origination_index_value: 200}
      - input: ref('house_price_history')
        rows:
          - {geo: PT, basis: nominal, quarter: 2020-01-01, index_value: 100}
          - {geo: PT, basis: real, quarter: 2020-04-01, index_value: 100}
      - input: ref('loan_observations')
        rows:
          - {lender_id: A, loan_id: a, month: 2020-03-01, balance: 60}
          - {lender_id: A, loan_id: a, month: 2020-04-01, balance: 60}
    expect:
      rows:
        - {month: 2020-03-01, loan_age_months: 4, current_ltv: 1.2}
        - {month: 2020-04-01, loan_age_months: 5, current_ltv: null}
