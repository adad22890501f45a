unit_tests:
  - name: freddie_mac_loss_is_known_only_for_a_settled_sale
    description: >
      Old is 100 + 6 of interest at 6% + 5 of costs - 60. New is the same under Release 47's signs. The others were
      bought back, covered by the sale, or not yet settled. Late is six months behind and has no loss.
    model: stg_freddie_mac_outcomes
    overrides:
      vars: {agency_credit_event_days: 180, agency_servicing_fee_pct: 0.35}
    given:
      - {input: ref('landed_files'), rows: []}
      - {input: ref('set_aside_rows'), rows: []}
      - input: source('landing', 'freddie_mac_months')
        format: sql
        rows: |
          select
              *,
              date '2011-01-01' as month, null::date as zero_balance_date, date '2010-01-01' as last_paid_date,
              100 as balance, null::double as removal_balance, 0 as deferred_balance, 6.35 as current_rate_pct,
              null::double as accrued_interest, 0 as insurance_recoveries, 0 as other_recoveries, '6' as status,
              6 as months_past_due, true as reports_loss, 'f' as source_file, 1 as source_line
          from (values
              ('old', '09', false, null, '60', 60, -5, -51),
              ('new', '09', true, null, '60', -60, 5, 51),
              ('bought_back', '09', false, 'y', '60', 60, -5, 0),
              ('covered', '03', false, 'n', 'c', null, -5, 0),
              ('unsettled', '09', true, null, '60', -60, 5, null),
              ('late', null, true, null, null, null, null, null)
          ) as months (
              loan_id, zero_balance_code, is_release_47, defect, proceeds_code, sale_proceeds, expenses, reported_loss
          )
    expect:
      rows:
        - {loan_id: old, default_date: 2011-01-01, realised_loss: 51}
        - {loan_id: new, default_date: 2011-01-01, realised_loss: 51}
        - {loan_id: bought_back, default_date: 2011-01-01, realised_loss: null}
        - {loan_id: covered, default_date: 2011-01-01, realised_loss: 0}
        - {loan_id: unsettled, default_date: 2011-01-01, realised_loss: null}
        - {loan_id: late, default_date: 2011-01-01, realised_loss: null}

  - name: fannie_mae_loss_runs_to_the_disposition
    description: >
      Sold is 1,000 + a year at 6% on the 800 that bears interest + 30 of costs + 10 forgiven - 700, with the rate
      and balance of the row before. Held has no amounts yet, and Repaid had no credit event.
    model: stg_fannie_mae_outcomes
    overrides:
      vars: {agency_credit_event_days: 180, agency_servicing_fee_pct: 0.35}
    given:
      - {input: ref('landed_files'), rows: []}
      - {input: ref('set_aside_rows'), rows: []}
      - input: source('landing', 'fannie_mae_months')
        rows:
          - {loan_id: sold, month: 2010-07-01, balance: 1000, current_rate_pct: 6.35, months_past_due: 6}
          - loan_id: sold
            month: 2010-08-01
            zero_balance_code: "09"
            last_paid_date: 2010-01-01
            disposition_date: 2011-01-01
            deferred_balance: 200
            taxes: 30
            principal_forgiven: 10
            sale_proceeds: 700
          - loan_id: held
            month: 2010-08-01
            zero_balance_code: "03"
            balance: 1000
            current_rate_pct: 6.35
            last_paid_date: 2010-01-01
            disposition_date: 2011-01-01
          - {loan_id: repaid, month: 2010-08-01, zero_balance_code: "01", balance: 1000, months_past_due: 5}
    expect:
      rows:
        - {loan_id: sold, default_date: 2010-07-01, realised_loss: 388}
        - {loan_id: held, default_date: 2010-08-01, realised_loss: null}
        - {loan_id: repaid, default_date: null, realised_loss: null}

  - name: a_series_is_restated_only_on_the_same_base
    description: PT states two bases, so its longer file stands alone. ES is corrected, and a rate has no base.
    model: stg_macro
    overrides:
      vars: {series_overlap_tolerance: 0.02, series_seam_tolerance: 0.2}
    given:
      - {input: ref('landed_files'), rows: []}
      - input: source('landing', 'macro')
        format: csv
        rows: |
          series,geo,period,value,base,source_file,source_line
          cpi,PT,2020-01-01,100,2010=100,a,1
          cpi,PT,2020-02-01,101,2010=100,a,2
          cpi,PT,2020-03-01,102,2015=100,b,3
          cpi,ES,2020-01-01,100,,a,4
          cpi,ES,2020-02-01,1010,,a,5
          cpi,ES,2020-02-01,101,,b,6
          yield_10y_pct,PT,2020-01-01,0.1,,a,7
          yield_10y_pct,PT,2020-02-01,0.4,,b,8
    expect:
      format: csv
      rows: |
        source_line,is_superseded
        1,false
        2,false
        3,true
        4,false
        5,true
        6,false
        7,false
        8,false

  - name: a_snapshot_is_set_aside_if_restated_or_of_no_loan
    description: Loan 1's January is restated. Loan 2 is now another lender's, so both of its rows are rejected.
    model: set_aside_snapshots
    given:
      - {input: ref('landed_files'), rows: []}
      - {input: ref('panel_changes'), rows: []}
      - input: ref('stg_loans')
        rows:
          - {lender_id: A, loan_id: "1", is_superseded: false}
          - {lender_id: A, loan_id: "2", is_superseded: true}
          - {lender_id: B, loan_id: "2", is_superseded: false}
      - input: ref('stg_snapshots')
        format: csv
        rows: |
          lender_id,loan_id,month,source_file,source_line
          A,1,2020-01-01,a,1
          A,1,2020-02-01,a,2
          A,2,2020-01-01,a,3
          A,1,2020-01-01,b,1
          A,2,2020-01-01,b,2
    expect:
      rows:
        - {source_file: a, source_line: 1, is_rejected: false}
        - {source_file: a, source_line: 3, is_rejected: true}
        - {source_file: b, source_line: 2, is_rejected: true}

  - name: a_household_loan_with_no_implicate_belongs_to_all
    description: The later file restates loan L in implicate 2 alone. Household X is unknown.
    model: stg_household_loans
    given:
      - {input: ref('landed_files'), rows: []}
      - input: ref('stg_households')
        rows:
          - {household_id: H, implicate: 1, is_superseded: false}
          - {household_id: H, implicate: 2, is_superseded: false}
      - input: source('landing', 'household_loans')
        rows:
          - {household_id: H, loan_id: L, source_file: a}
          - {household_id: H, loan_id: L, implicate: 2, source_file: b}
          - {household_id: X, source_file: a}
    expect:
      rows:
        - {household_id: H, implicate: 1, source_file: a, is_known: true, is_superseded: false}
        - {household_id: H, implicate: 2, source_file: a, is_known: true, is_superseded: true}
        - {household_id: H, implicate: 2, source_file: b, is_known: true, is_superseded: false}
        - {household_id: X, implicate: null, source_file: a, is_known: false, is_superseded: false}
