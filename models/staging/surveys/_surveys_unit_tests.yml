unit_tests:
  - name: each_scf_implicate_weighs_the_whole_population
    description: >
      2019 has two implicates and 2022 has one. Being late counts only on a kind of debt that is held. The later file
      restates the household of 2022.
    model: stg_households
    given:
      - {input: ref('landed_files'), rows: []}
      - {input: "source('landing', 'households')", rows: []}
      - input: source('landing', 'scf')
        format: csv
        rows: |
          survey_year,yy1,y1,wgt,married,housecl,late60,foodhome,foodaway,fooddelv,rent,mrthel,ccbal,install,odebt,othloc,source_file
          2019,7,71,10,1,1,true,100,20,3,0,900,0,0,0,0,a
          2019,7,72,11,2,2,true,100,0,0,50,0,0,0,0,5,a
          2022,7,71,12,2,1,false,100,0,0,0,0,5,0,0,0,b
          2022,7,71,13,2,1,false,100,0,0,0,0,5,0,0,0,c
    expect:
      format: csv
      rows: |
        household_id,implicate,weight,adults,tenure,food,rent,in_mortgage_arrears,in_consumer_arrears,is_superseded
        2019-7,1,20,2,mortgage,123,0,true,false,false
        2019-7,2,22,1,renter,100,600,false,true,false
        2022-7,1,12,1,owner,100,0,false,false,true
        2022-7,1,13,1,owner,100,0,false,false,false

  - name: scf_debts_are_one_total_of_each_kind
    description: Line 2 pays only for another home, line 3 has no debt, and line 4's household was restated.
    model: loaded_household_loans
    given:
      - {input: ref('landed_files'), rows: []}
      - {input: ref('stg_household_loans'), rows: []}
      - input: ref('stg_households')
        rows:
          - {household_id: A, source_file: a, source_line: 1, is_superseded: false}
          - {household_id: B, source_file: a, source_line: 2, is_superseded: false}
          - {household_id: C, source_file: a, source_line: 3, is_superseded: false}
      - input: source('landing', 'scf')
        format: csv
        rows: |
          source_file,source_line,mrthel,mortpay,ccbal,install,odebt,othloc,conspay,revpay
          a,1,900,10,1,20,300,4000,5,1
          a,2,0,10,0,0,0,0,0,0
          a,3,0,0,0,0,0,0,0,0
          a,4,900,10,0,0,0,0,0,0
    expect:
      format: csv
      rows: |
        household_id,kind,balance,annual_payment,is_main_residence
        A,mortgage,900,120,true
        A,consumer,4321,72,false
        B,mortgage,0,120,false
