unit_tests:
  - name: finer_series_are_averaged_and_coarser_ones_spread
    model: macro_quarters
    given:
      - input: ref('macro_observations')
        format: csv
        rows: |
          series,geo,period,value,frequency,months_covered
          a,PT,2020-01-01,1,monthly,1
          a,PT,2020-02-01,2,monthly,1
          b,PT,2020-01-01,5,yearly,12
          b,PT,2020-04-01,7,quarterly,3
    expect:
      format: csv
      rows: |
        series,quarter,value
        a,2020-01-01,1.5
        b,2020-01-01,5
        b,2020-04-01,7
        b,2020-07-01,5
        b,2020-10-01,5

  - name: price_lags_go_by_calendar
    description: The third quarter is missing, so the fourth has no quarterly growth and later lags skip nothing.
    model: house_price_history
    given:
      - input: ref('price_indices')
        format: csv
        rows: |
          geo,basis,quarter,index_value,is_yearly,is_derived
          PT,nominal,2020-01-01,100,false,false
          PT,nominal,2020-04-01,200,false,false
          PT,nominal,2020-10-01,100,false,false
          PT,nominal,2021-01-01,150,false,false
    expect:
      format: csv
      rows: |
        quarter,growth_annualised,growth_yearly,hpa_q1,volatility_10y
        2020-01-01,,,,
        2020-04-01,15,,,
        2020-07-01,,,15,
        2020-10-01,,,,
        2021-01-01,4.0625,0.5,,

  - name: a_region_falls_back_on_its_parents_then_its_country
    description: The state CA must not find Canada.
    model: place_series
    given:
      - {input: "ref('input_applications')", rows: []}
      - {input: "ref('macro_quarters')", rows: []}
      - input: ref('input_loans')
        rows:
          - {country: PT, region: PT170}
          - {country: PT, region: PT200}
          - {country: US, region: US-CA}
          - {country: US, region: CA}
          - {country: GR, region: EL301}
      - input: ref('price_indices')
        format: csv
        rows: |
          geo,basis
          PT,nominal
          PT1,nominal
          US,nominal
          US-CA,nominal
          CA,nominal
          EL3,nominal
    expect:
      format: csv
      rows: |
        place,geo
        PT,PT
        PT170,PT1
        PT200,PT
        US,US
        US-CA,US-CA
        CA,US
        EL301,EL3

  - name: ltv_bands_keep_exactly_100_apart
    model: loans
    given:
      - {input: "ref('default_spells')", rows: []}
      - {input: "ref('forbearance_spells')", rows: []}
      - {input: "ref('loan_histories')", rows: []}
      - {input: "ref('place_series')", rows: []}
      - {input: "ref('house_price_history')", rows: []}
      - input: ref('mortgages')
        rows: &four_loans
          - {lender_id: A, loan_id: a}
          - {lender_id: A, loan_id: b}
          - {lender_id: A, loan_id: c}
          - {lender_id: A, loan_id: d}
      - {input: "ref('loan_status')", rows: *four_loans}
      - input: ref('loan_collateral')
        rows:
          - {lender_id: A, loan_id: a, original_ltv: 0.999999}
          - {lender_id: A, loan_id: b, original_ltv: 1.0}
          - {lender_id: A, loan_id: c, original_ltv: 1.000001}
          - {lender_id: A, loan_id: d}
      - input: ref('ltv_bands')
        format: csv
        rows: |
          ltv_band,lower_pct,upper_pct,includes_lower,includes_upper
          under,,100,false,false
          exactly,100,100,true,true
          over,100,,false,false
    expect:
      rows:
        - {loan_id: a, ltv_band: under}
        - {loan_id: b, ltv_band: exactly}
        - {loan_id: c, ltv_band: over}
        - {loan_id: d, ltv_band: null}

  - name: a_zero_loss_needs_a_finished_workout
    model: loans
    given:
      - {input: "ref('default_spells')", rows: []}
      - {input: "ref('forbearance_spells')", rows: []}
      - {input: "ref('place_series')", rows: []}
      - {input: "ref('house_price_history')", rows: []}
      - {input: "ref('ltv_bands')", rows: []}
      - {input: "ref('loan_status')", rows: *four_loans}
      - {input: "ref('loan_collateral')", rows: *four_loans}
      - input: ref('loan_histories')
        rows: [{lender_id: A, loan_id: a, exit_month: 2020-01-01, exit_reason: repaid}]
      - input: ref('mortgages')
        rows:
          - {lender_id: A, loan_id: a, realised_loss: 0}
          - {lender_id: A, loan_id: b, realised_loss: 0, default_date: 2020-01-01}
          - {lender_id: A, loan_id: c, realised_loss: 0, default_date: 2020-01-01, resolution_date: 2021-01-01}
          - {lender_id: A, loan_id: d, realised_loss: -5}
    expect:
      rows:
        - {loan_id: a, realised_loss: null}
        - {loan_id: b, realised_loss: null}
        - {loan_id: c, realised_loss: 0}
        - {loan_id: d, realised_loss: -5}
