unit_tests:
  - name: esma_codes_become_the_input_layouts
    description: A floating rate is a tracker only if it follows a named index. A missing code stays unknown.
    model: stg_esma_loans
    given:
      - {input: ref('landed_files'), rows: []}
      - {input: "source('landing', 'esma_collateral')", rows: []}
      - input: source('landing', 'esma_loans')
        format: csv
        rows: |
          lender_id,loan_id,source_file,first_month,country,rate_type,rate_index,purpose,income_verification,amortisation,occupancy,property_type
          P,1,a,2021-03-01,IE,flif,ecbr,purc,vrfd,frxx,fown,rbgl
          P,2,a,2021-03-01,IE,finx,ldor,rmrt,scrt,bllt,tlet,rflt
          P,3,a,2021-03-01,IE,flif,,rmeq,nvrf,fixe,hold,mulf
          P,4,a,2021-03-01,IE,flcf,euri,renv,othr,dexx,pown,land
          P,5,a,2021-03-01,IE,swic,euri,,,,,
    expect:
      format: csv
      rows: |
        loan_id,rate_type,purpose,is_low_documentation,is_interest_only,buyer_type,property_type
        1,tracker,purchase,false,false,other,house
        2,variable,refinance,true,true,buy_to_let,condominium
        3,variable,cash_out,true,false,other,multi_unit
        4,fixed,other,,false,other,other
        5,,,,,,

  - name: an_esma_loan_has_its_first_terms_its_last_outcome_and_all_its_properties
    description: >
      Closed is taken from its earlier tape, though that file sorts later. One of its two properties is restated, and
      its guarantee is no property. Open has no final loss yet, and one of its properties has no value.
    model: stg_esma_loans
    given:
      - {input: ref('landed_files'), rows: []}
      - input: source('landing', 'esma_loans')
        format: csv
        rows: |
          lender_id,loan_id,source_file,first_month,last_month,country,interest_rate_pct,default_date,redemption_date,allocated_losses
          P,closed,b,2021-03-01,2021-03-01,IE,3,2021-03-02,,0
          P,closed,a,2021-06-01,2021-06-01,IE,4,2021-03-02,2021-06-10,900
          P,open,a,2021-06-01,2021-06-01,IE,2,2021-05-02,,50
          P,repaid,a,2021-06-01,2021-06-01,IE,2,,2021-06-10,0
      - input: source('landing', 'esma_collateral')
        format: csv
        rows: |
          lender_id,loan_id,property_id,collateral_type,region,property_value,source_file
          P,closed,home,rbld,EL303,1,c
          P,closed,home,rbld,EL303,900,d
          P,closed,garage,,PT170,100,c
          P,closed,parents,guar,,5000,c
          P,open,x,rbld,UKI31,500,c
          P,open,y,rbld,UKI31,,c
    expect:
      format: csv
      rows: |
        loan_id,country,property_id,property_value,interest_rate_pct,is_defaulted,resolution_date,realised_loss
        closed,GR,P/home,1000,3,true,2021-06-10,900
        open,GB,P/x,,2,true,,
        repaid,IE,,,2,false,,

  - name: an_esma_status_gives_the_exit_and_the_flags
    description: A redemption after a default is a liquidation, and a repurchase is a sale.
    model: stg_esma_snapshots
    given:
      - {input: ref('landed_files'), rows: []}
      - input: source('landing', 'esma_months')
        format: csv
        rows: |
          loan_id,status,default_date
          1,arre,
          2,rdmd,
          3,rdmd,2021-03-02
          4,redf,2021-03-02
          5,rarr,
          6,ndft,2021-03-02
    expect:
      format: csv
      rows: |
        loan_id,exit_reason,is_forborne,is_unlikely_to_pay
        1,,false,false
        2,repaid,false,false
        3,liquidated,false,false
        4,sold,false,false
        5,,true,false
        6,,false,true

  - name: an_esma_ending_is_told_from_its_loss_and_the_status_before
    description: A write-off may keep its default status or lose its default date, and a cured loan keeps that date.
    model: stg_esma_snapshots
    given:
      - {input: ref('landed_files'), rows: []}
      - input: source('landing', 'esma_months')
        format: csv
        rows: |
          lender_id,loan_id,month,status,balance,default_date,redemption_date,allocated_losses
          P,written_off,2023-10-01,dflt,0,2023-05-31,2023-10-31,400
          P,loss_only,2023-10-01,rdmd,0,,2023-10-31,400
          P,recovered,2023-09-01,dflt,900,2023-05-31,,
          P,recovered,2023-10-01,rdmd,0,,2023-10-31,
          P,cured,2023-09-01,perf,900,2021-03-31,,
          P,cured,2023-10-01,rdmd,0,2021-03-31,2023-10-31,
          P,running,2023-10-01,perf,900,,2040-01-31,
    expect:
      format: csv
      rows: |
        loan_id,month,exit_reason
        written_off,2023-10-01,liquidated
        loss_only,2023-10-01,liquidated
        recovered,2023-09-01,
        recovered,2023-10-01,liquidated
        cured,2023-09-01,
        cured,2023-10-01,repaid
        running,2023-10-01,
