unit_tests:
  - name: loans_on_one_property_share_it
    description: >
      Loans of one month are summed in the LTV, and overlapping loans share the value. A refinancing shares nothing
      with the loan that it repaid, even if that is reported late. A construction loan takes its peak.
    model: loan_collateral
    overrides:
      vars: {property_ids_span_lenders: true, refinancing_overlap_months: 3}
    given:
      - {input: "ref('loan_status')", rows: []}
      - input: ref('mortgages')
        format: csv
        rows: |
          lender_id,loan_id,country,property_id,contract_month,original_amount,property_value,original_ltv_pct
          A,first,PT,p,2020-01-01,60,100,
          B,second,PT,p,2020-01-01,20,100,
          A,later,PT,p,2021-01-01,20,200,
          A,old,PT,q,2010-01-01,50,100,
          A,new,PT,q,2020-01-01,50,,25
          A,built,PT,,2020-01-01,100,,50
      - input: ref('loan_histories')
        rows: [{lender_id: A, loan_id: old, exit_month: 2020-03-01}]
      - input: ref('construction_peaks')
        rows: [{lender_id: A, loan_id: built, peak_month: 2020-09-01, peak_balance: 80}]
    expect:
      format: csv
      rows: |
        loan_id,origination_month,original_amount,property_value,original_ltv,property_share
        first,2020-01-01,60,100,0.8,0.6
        second,2020-01-01,20,100,0.8,0.2
        later,2021-01-01,20,200,0.1,0.2
        old,2010-01-01,50,100,0.5,1
        new,2020-01-01,50,200,0.25,1
        built,2020-09-01,80,200,0.4,1

  - name: a_property_is_shared_only_while_both_loans_are_on_a_book
    description: A sold loan is one loan, a repaid part frees its share, and a liquidated part does not.
    model: loan_collateral
    overrides:
      vars: {property_ids_span_lenders: true, refinancing_overlap_months: 3}
    given:
      - {input: "ref('loan_status')", rows: []}
      - {input: "ref('construction_peaks')", rows: []}
      - input: ref('mortgages')
        format: csv
        rows: |
          lender_id,loan_id,country,property_id,contract_month,original_amount,property_value
          Seller,sold,PT,p,2020-01-01,80,100
          Buyer,bought,PT,p,2020-01-01,80,100
          A,kept,PT,q,2020-01-01,60,100
          A,repaid,PT,q,2020-01-01,20,100
          A,open,PT,r,2020-01-01,60,100
          A,closed,PT,r,2020-01-01,20,100
      - input: ref('loan_histories')
        format: csv
        rows: |
          lender_id,loan_id,first_month,last_month,exit_month,exit_reason
          Seller,sold,2023-01-01,2023-10-01,2023-10-01,sold
          Buyer,bought,2023-11-01,2023-12-01,,
          A,kept,2023-01-01,2023-12-01,,
          A,repaid,2023-01-01,2023-06-01,2023-06-01,repaid
          A,open,2023-01-01,2023-12-01,,
          A,closed,2023-01-01,2023-06-01,2023-06-01,liquidated
    expect:
      format: csv
      rows: |
        loan_id,original_ltv,property_share
        sold,0.8,1
        bought,0.8,1
        kept,0.8,1
        repaid,0.8,0.25
        open,0.8,0.75
        closed,0.8,0.25

  - name: a_loan_is_live_until_its_report_is_overdue
    model: loan_status
    given:
      - input: ref('mortgages')
        format: csv
        rows: |
          lender_id,loan_id,resolution_date
          monthly,current,
          monthly,vanished,
          monthly,repaid,
          monthly,resolved,2020-06-20
          monthly,unseen,
          quarterly,current,
          quarterly,not_yet_due,
          quarterly,off_cycle,
      - input: ref('loan_histories')
        format: csv
        rows: |
          lender_id,loan_id,second_last_month,last_month,exit_reason
          monthly,current,2020-05-01,2020-06-01,
          monthly,vanished,2020-04-01,2020-05-01,
          monthly,repaid,2020-05-01,2020-06-01,repaid
          monthly,resolved,2020-05-01,2020-06-01,
          quarterly,current,2020-03-01,2020-06-01,
          quarterly,not_yet_due,2020-01-01,2020-04-01,
          quarterly,off_cycle,2020-03-01,2020-04-01,repaid
    expect:
      format: csv
      rows: |
        lender_id,loan_id,book_status
        monthly,current,live
        monthly,vanished,no_longer_reported
        monthly,repaid,exited
        monthly,resolved,exited
        monthly,unseen,not_reported
        quarterly,current,live
        quarterly,not_yet_due,live
        quarterly,off_cycle,exited

  - name: frequency_is_read_from_the_spacing_of_dates
    model: macro_observations
    given:
      - {input: "ref('check_inputs')", rows: []}
      - input: ref('input_macro')
        format: csv
        rows: |
          series,geo,period,value,frequency
          a,PT,2020-03-31,1,
          a,PT,2020-06-30,2,
          b,PT,2019-12-31,3,
          b,PT,2020-12-31,4,
          c,PT,2020-01-03,5,
          c,PT,2020-01-10,6,
          d,PT,2020-01-01,7,yearly
    expect:
      format: csv
      rows: |
        value,period,frequency
        1,2020-01-01,quarterly
        2,2020-04-01,quarterly
        3,2019-01-01,yearly
        4,2020-01-01,yearly
        5,2020-01-03,weekly
        6,2020-01-10,weekly
        7,2020-01-01,yearly

  - name: real_prices_are_derived_only_where_none_are_given
    model: price_indices
    given:
      - input: ref('macro_quarters')
        format: csv
        rows: |
          series,geo,quarter,value,frequency
          hpi_nominal,PT,2020-01-01,120,quarterly
          hpi_real,PT,2020-04-01,99,quarterly
          hpi_nominal,PT17,2020-01-01,150,quarterly
          hpi_nominal,ES,2020-01-01,130,quarterly
          cpi,PT,2020-01-01,125,monthly
    expect:
      format: csv
      rows: |
        geo,basis,index_value,is_derived
        PT,nominal,120,false
        PT,real,99,false
        PT17,nominal,150,false
        PT17,real,120,true
        ES,nominal,130,false

  - name: a_change_of_base_is_a_break_unless_it_is_confirmed
    model: macro_observations
    overrides: {vars: {check_max_price_move: 0.25, confirmed_price_moves: [TR 2020Q3]}}
    given:
      - {input: "ref('check_inputs')", rows: []}
      - input: ref('input_macro')
        format: sql
        rows: |
          select
              'hpi_nominal' as series, geo, cast(date '2020-01-01' + to_months(3 * n::integer) as date) as period,
              (100 + n) * if(n < 2, 1, 0.5) as value, 'quarterly' as frequency,
              'prices.csv' as source_file, n as source_line
          from (values ('IE'), ('TR')) as places (geo) cross join range(5) as quarters (n)
    expect:
      format: csv
      rows: |
        geo,period,is_before_break
        IE,2020-01-01,true
        IE,2020-04-01,true
        IE,2020-07-01,false
        IE,2020-10-01,false
        IE,2021-01-01,false
        TR,2020-01-01,false
        TR,2020-04-01,false
        TR,2020-07-01,false
        TR,2020-10-01,false
        TR,2021-01-01,false
