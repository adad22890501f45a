unit_tests:
  - name: the_output_floor_acts_on_the_lenders_total
    description: >
      A's one loan of 80 has IRB assets of 10.0265 and standardised ones of 29.75, so the final floor is 21.56875. B's
      second loan is over the floor by more than its first is under it, so the floor does not bind. C is standardised.
    model: capital_lenders
    overrides:
      vars: &settings
        capital_approach: irb
        capital_rules_year: null
        capital_scale_to_banks: false
        capital_exposure_tolerance: 0.1
    given:
      - &in_2026 {input: "ref('scenario_catalogue')", rows: [{reporting_month: 2026-06-01}]}
      - &floors
        input: ref('output_floors')
        rows: [{from_year: 2025, floor_pct: 50}, {from_year: 2026, floor_pct: 55}, {from_year: 2030, floor_pct: 72.5}]
      - {input: "ref('input_banks')", rows: [{bank_id: C, capital_approach: standardized}]}
      - input: ref('capital_loans')
        format: csv
        rows: |
          lender_id,exposure,standardised_assets,irb_assets
          A,80,29.75,10.0265
          B,80,30,10
          B,80,30,40
          C,80,30,10
    expect:
      format: csv
      rows: |
        lender_id,output_floor,floored_irb_assets,fully_floored_irb_assets,risk_weighted_assets
        A,0.55,16.3625,21.568749999999998,16.3625
        B,0.55,50,50,50
        C,0.55,16.5,21.75,30

  - name: the_backstop_is_deducted_loan_by_loan_and_only_on_newer_loans
    model: capital_lenders
    overrides: {vars: *settings}
    given:
      - *in_2026
      - *floors
      - {input: "ref('input_banks')", rows: []}
      - input: ref('capital_loans')
        format: csv
        rows: |
          lender_id,exposure,allowance,irb_expected_loss,is_in_backstop,backstop_cover,backstop_shortfall
          A,100,30,30,true,48,18
          A,100,60,60,true,48,0
          A,100,10,15,false,48,38
    expect:
      rows: [{backstop_cover: 96, backstop_shortfall: 18, backstop_shortfall_on_all_loans: 56, irb_shortfall: 5}]

  - name: a_bank_at_odds_with_the_register_says_so
    model: capital_lenders
    overrides: {vars: *settings}
    given:
      - *in_2026
      - *floors
      - input: ref('input_banks')
        format: csv
        rows: |
          bank_id,mortgage_exposure,risk_weighted_assets,cet1,pre_provision_profit
          A,105,200,25,1
          B,4000,200,25,1
      - input: ref('capital_loans')
        format: csv
        rows: |
          lender_id,exposure,backstop_cover
          A,100,0
          B,100,0
          C,100,0
    expect:
      rows:
        - {lender_id: A, cet1_ratio: 0.125, capital_note: null}
        - lender_id: B
          cet1_ratio: 0.125
          capital_note: The register holds 100 of mortgages and banks/ says 4,000, so the CET1 path may be far out.
        - {lender_id: C, cet1_ratio: null, capital_note: banks/ has no row whose bank_id is this lender_id.}
