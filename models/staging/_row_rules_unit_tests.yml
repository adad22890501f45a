unit_tests:
  - name: a_later_file_restates_a_loan
    description: >
      Lender A's loan 7 is restated; 007 and lender B's 7 are other loans. Fannie Mae's 7 is restated under a new
      seller, and Freddie Mac's 7 is another loan. Two securitisations may use one identifier.
    model: loan_versions
    given:
      - {input: ref('landed_files'), rows: []}
      - input: ref('stg_register_loans')
        format: sql
        rows: |
          from (values ('A', '7', 'a', 1), ('A', '7', 'b', 2), ('A', '007', 'a', 3), ('B', '7', 'a', 4))
              as loans (lender_id, loan_id, source_file, source_line)
      - input: ref('stg_fannie_mae_loans')
        format: sql
        rows: |
          from (values ('OLD', '7', 'c', 5), ('NEW', '7', 'd', 6)) as loans (lender_id, loan_id, source_file, source_line)
      - input: ref('stg_freddie_mac_loans')
        format: sql
        rows: select 'C' as lender_id, '7' as loan_id, 'e' as source_file, 7 as source_line
      - input: ref('stg_esma_loans')
        format: sql
        rows: |
          from (values ('P', '7', 'f', 8), ('Q', '7', 'g', 9)) as loans (lender_id, loan_id, source_file, source_line)
    expect:
      format: csv
      rows: |
        source_line,is_superseded
        1,true
        2,false
        3,false
        4,false
        5,true
        6,false
        7,false
        8,false
        9,false

  - name: a_repeated_loan_is_taken_from_its_earliest_month_unless_listed
    description: Loan 2's January is restated by file c. Its default date comes from February, the latest that has one.
    model: stg_register_loans
    given:
      - {input: ref('landed_files'), rows: []}
      - input: source('landing', 'loans')
        rows:
          - {lender_id: A, loan_id: "1", original_amount: 10, country: US, region: CA}
      - input: source('landing', 'snapshot_loans')
        format: csv
        rows: |
          lender_id,loan_id,original_amount,default_date,first_month,last_month,source_file
          A,1,11,,2020-01-01,2020-01-01,a
          A,2,20,2020-01-05,2020-01-01,2020-01-01,a
          A,2,21,2020-01-09,2020-02-01,2020-02-01,b
          A,2,22,,2020-01-01,2020-01-01,c
          A,2,23,,2020-03-01,2020-03-01,d
    expect:
      rows:
        - {loan_id: "1", original_amount: 10, region: US-CA, default_date: null}
        - {loan_id: "2", original_amount: 22, region: null, default_date: 2020-01-09}

  - name: a_part_of_an_unknown_loan_or_household_is_rejected
    description: >
      Line 1 is restated. Lines 3, 4 and 5 name no known loan, and line 7 no known household. Line 8 is
      restated in one implicate alone, so it is still loaded.
    model: set_aside_rows
    given:
      - input: ref('landed_files')
        rows: [{file: a, input_table: loans}]
      - input: ref('stg_loans')
        rows:
          - {lender_id: A, loan_id: "7", source_file: b, source_line: 6, is_superseded: false}
      - input: source('landing', 'borrowers')
        format: csv
        rows: |
          lender_id,loan_id,borrower_id,source_file,source_line
          A,7,X,c,1
          A,7,X,d,2
          A,007,X,c,3
          B,7,X,c,4
      - input: source('landing', 'esma_collateral')
        rows: [{lender_id: A, loan_id: "8", property_id: H, source_file: e, source_line: 5}]
      - input: ref('stg_household_loans')
        format: csv
        rows: |
          household_id,implicate,loan_id,is_known,is_superseded,source_file,source_line
          X,,,false,false,f,7
          H,1,L,true,false,f,8
          H,2,L,true,true,f,8
      - {input: "source('landing', 'incomplete_loans')", rows: []}
      - {input: ref('set_aside_snapshots'), rows: []}
      - {input: ref('stg_macro'), rows: []}
      - {input: ref('stg_households'), rows: []}
      - {input: "source('landing', 'applications')", rows: []}
      - {input: "source('landing', 'banks')", rows: []}
    expect:
      rows:
        - {source_line: 1, reason: null}
        - source_line: 3
          reason: &no_loan its loan is in no loan file, or was rejected there (lender_id and loan_id must both match)
        - {source_line: 4, reason: *no_loan}
        - {source_line: 5, reason: *no_loan}
        - {source_line: 7, reason: "its household is in no household file, or was rejected there"}
