models:
  - name: loan_attributes
    description: >
      One row per mortgage and attribute that has a value at the loan's last report. Attributes are the lender's own
      columns, named in mapping.yml.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id, attribute]}}
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: loan_id, data_type: varchar, description: "The loan, within its lender."}
      - {name: attribute, data_type: varchar, description: Its name in mapping.yml.}
      - {name: value, data_type: varchar, description: "Its value, as text."}

  - name: loan_attribute_history
    description: >
      One row per mortgage, attribute and run of months with one value. A loan file's value holds from the contract until
      a monthly row gives another.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id, attribute, start_month]}}
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: loan_id, data_type: varchar, description: "The loan, within its lender."}
      - {name: attribute, data_type: varchar, description: Its name in mapping.yml.}
      - {name: start_month, data_type: date, description: The first month with this value.}
      - {name: end_month, data_type: date, description: The first month with another. Null if it still holds.}
      - {name: value, data_type: varchar, description: "The value, as text. Null where the cell was blank."}

unit_tests:
  - name: an_attribute_holds_until_a_later_row_changes_or_blanks_it
    model: loan_attribute_history
    given:
      - input: ref('loans')
        format: csv
        rows: |
          lender_id,loan_id,contract_month,last_month
          A,1,2020-01-01,2021-05-01
          A,2,2021-01-01,2021-01-01
          B,1,2020-06-01,
      - input: ref('input_attributes')
        format: csv
        rows: |
          lender_id,loan_id,month,attribute,value
          A,1,,team,north
          A,1,2021-01-01,team,north
          A,1,2021-02-01,team,south
          A,1,2021-04-01,team,south
          A,1,2021-05-01,team,
          A,1,2021-06-01,team,after the last report
          A,2,,team,replaced at once
          A,2,2021-01-01,team,east
          ,2,,channel,of an agency
          B,1,,team,west
          B,9,,team,of no mortgage
    expect:
      format: csv
      rows: |
        lender_id,loan_id,attribute,start_month,end_month,value
        A,1,team,2020-01-01,2021-02-01,north
        A,1,team,2021-02-01,2021-05-01,south
        A,1,team,2021-05-01,,
        A,2,team,2021-01-01,,east
        A,2,channel,2021-01-01,,of an agency
        B,1,team,2020-06-01,,west
