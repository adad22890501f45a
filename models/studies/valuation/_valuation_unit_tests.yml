unit_tests:
  - name: the_real_rate_lags_by_calendar_and_macroprudential_actions_add_up
    model: valuation_sample
    given:
      - input: ref('price_indices')
        format: csv
        rows: |
          geo,basis,quarter,index_value,is_yearly
          PT,real,2020-01-01,1,false
          PT,real,2021-01-01,1,false
          PT,real,2021-04-01,1,false
          ES,real,2021-01-01,1,false
      - input: ref('macro_quarters')
        format: csv
        rows: |
          geo,series,quarter,value,frequency
          PT,cpi,2020-01-01,64,quarterly
          PT,cpi,2021-01-01,66,quarterly
          PT,cpi,2021-04-01,70,quarterly
          PT,mortgage_rate_pct,2021-01-01,5,monthly
          PT,mortgage_rate_pct,2021-04-01,5,monthly
          PT,housing_stock,2021-01-01,9,yearly
      - input: ref('input_macro')
        format: csv
        rows: |
          geo,series,period,value
          PT,macroprudential_action,2020-07-01,1
          PT,macroprudential_action,2020-08-01,2
          PT,macroprudential_action,2021-06-01,-1
    expect:
      format: csv
      rows: |
        geo,quarter,real_rate_pct,log_housing_stock,macroprudential_index
        PT,2020-01-01,,,0
        PT,2021-01-01,1.875,,3
        PT,2021-04-01,,,2

  - name: a_ratio_is_measured_against_its_own_long_history
    model: price_ratios
    overrides: {vars: {valuation_min_quarters: 3}}
    given:
      - input: ref('macro_quarters')
        format: csv
        rows: |
          geo,series,quarter,value
          PT,price_to_rent,2020-01-01,75
          PT,price_to_rent,2020-04-01,100
          PT,price_to_rent,2020-07-01,125
          PT,price_to_income,2020-07-01,90
    expect:
      format: csv
      rows: |
        ratio,value,deviation,z_score
        price_to_rent,75,-0.25,-1
        price_to_rent,100,0,0
        price_to_rent,125,0.25,1
        price_to_income,90,,

  - name: a_new_buyer_pays_the_annuity_at_the_shocked_rate
    model: affordability
    overrides: {vars: {new_buyer_rate_shocks_bp: [0, 120000]}}
    given:
      - input: ref('new_buyers')
        rows: [{buyer: a, price: 600, ltv_pct: 50, term_months: 2, gross_income: 9600, rate_pct: 0}]
    expect:
      rows:
        - {rate_shock_bp: 0, instalment: 150, dsti: 0.1875}
        - {rate_shock_bp: 120000, instalment: 400, dsti: 0.5}

  - name: an_existing_borrowers_debt_service_follows_the_mortgage_rate
    model: existing_borrowers
    overrides: {vars: {existing_borrower_dsti: 0.375, existing_borrower_years: 1, existing_borrower_term_months: 2}}
    given:
      - input: ref('macro_quarters')
        format: csv
        rows: |
          geo,series,quarter,value
          PT,mortgage_rate_pct,2020-10-01,7
          PT,mortgage_rate_pct,2021-01-01,0
          PT,mortgage_rate_pct,2022-01-01,1200
    expect:
      format: csv
      rows: |
        quarter,start_quarter,dsti,dsti_change
        2021-01-01,2021-01-01,0.375,0
        2022-01-01,2021-01-01,1,0.625
