unit_tests:
  - name: lgd_scores_list_the_terms_held_at_their_mean
    description: >
      A level with a quote in it stays text. A model with no terms scores null.
    model: lgd_loan_scores
    overrides:
      macros:
        lgd_read_terms:
          - {model: published, term: intercept, kind: intercept, estimate: 0.5, mean: 1}
          - {model: published, term: large, column_name: amount_10k, kind: hinge, level: '25', estimate: 0.125, mean: 1}
          - {model: published, term: alpine, column_name: region, kind: level, level: "Val d'Aosta", estimate: 0.5, mean: 0.25}
    given:
      - input: ref('lgd_model_terms')
        rows: []
      - input: ref('lgd_origination_features')
        format: csv
        rows: |
          loan_id,amount_10k,region
          1,27,Val d'Aosta
          2,20,Lazio
          3,,
    expect:
      format: csv
      rows: |
        loan_id,lgd_published,published_terms_at_mean,lgd_fitted
        1,1.25,,
        2,0.5,,
        3,0.75,"large, alpine",

  - name: lgd_scenarios_need_a_model_with_growth
    description: >
      Other terms stay at their means, and the fitted model here cannot tell one path from another.
    model: lgd_scenarios
    overrides:
      vars: {lgd_base_scenario: flat}
      macros:
        lgd_read_terms:
          - {model: published, term: hpa_0, column_name: hpa_0, kind: number, estimate: 2, mean: 9}
          - {model: published, term: ltv, column_name: original_ltv, kind: number, estimate: 0.5, mean: 0.5}
          - {model: fitted, term: ltv, column_name: original_ltv, kind: number, estimate: 0.5, mean: 0.5}
    given:
      - input: ref('lgd_model_terms')
        rows: []
      - input: ref('lgd_price_scenarios')
        format: csv
        rows: |
          scenario,hpa_0_pct
          flat,0
          boom,25
    expect:
      format: csv
      rows: |
        model,scenario,lgd,difference_from_base
        published,flat,0.25,0
        published,boom,0.75,0.5

  - name: lgd_risk_weights_compare_the_same_loans
    description: >
      When prices double, loan 1's current-LTV score falls to the floor and its origination score stays. Loan 2
      has no index and is counted apart; loan 3 has defaulted.
    model: lgd_risk_weights
    overrides:
      vars: {irb_lgd_floor: 0.125, irb_lgd_cap: 1}
      macros:
        lgd_read_terms:
          - {model: current_ltv, term: intercept, kind: intercept, estimate: -0.5, mean: 1}
          - {model: current_ltv, term: current_ltv, column_name: current_ltv, kind: number, estimate: 1, mean: 1}
    given:
      - input: ref('lgd_model_terms')
        rows: []
      - {input: ref('lgd_cure_rate'), rows: [{cure_rate: 0}]}
      - input: ref('fit_lgd')
        format: csv
        rows: |
          output,record
          irb,"{""default_probability"": 0.01, ""weight_per_lgd"": 2}"
      - input: ref('lgd_origination_features')
        format: csv
        rows: |
          lender_id,loan_id,origination_quarter,collateral_value,origination_index_value,nominal_price_geo,is_live,last_month,last_balance,indexed_value,default_date
          A,1,2020-01-01,100,100,XA,true,2021-01-01,100,200,
          A,2,2020-01-01,100,,,false,,,,
          A,3,2020-01-01,100,100,XA,true,2021-01-01,100,200,2020-12-15
      - input: ref('house_price_history')
        format: csv
        rows: |
          geo,basis,quarter,index_value
          XA,nominal,2020-01-01,100
          XA,nominal,2021-01-01,200
      - input: ref('live_loan_quarters')
        format: csv
        rows: |
          lender_id,loan_id,quarter,month,balance
          A,1,2020-01-01,2020-01-01,100
          A,2,2020-01-01,2020-01-01,100
          A,1,2021-01-01,2021-01-01,100
          A,3,2021-01-01,2021-01-01,100
      - input: ref('lgd_loan_scores')
        format: csv
        rows: |
          lender_id,loan_id,lgd_fitted_on_exposure
          A,1,0.25
          A,2,1
          A,3,1
    expect:
      format: csv
      rows: |
        dated_by,quarter,n_loans,n_without_current_ltv,lgd_current_ltv,risk_weight_current_ltv,risk_weight_origination,risk_weight_published
        reporting,2020-01-01,1,1,0.5,1,0.5,
        reporting,2021-01-01,1,0,0,0.25,0.5,
        origination,2020-01-01,1,0,0,0.25,0.5,

  - name: lgd_risk_weights_need_ltv_in_the_current_model
    description: >
      With no index, the other models still give weights.
    model: lgd_risk_weights
    overrides:
      vars: {irb_lgd_floor: 0.125, irb_lgd_cap: 1}
      macros:
        lgd_read_terms:
          - {model: current_ltv, term: intercept, kind: intercept, estimate: 0.5, mean: 1}
    given:
      - input: ref('lgd_model_terms')
        rows: []
      - input: ref('house_price_history')
        rows: []
      - input: ref('live_loan_quarters')
        rows: []
      - {input: ref('lgd_cure_rate'), rows: [{cure_rate: 0}]}
      - input: ref('fit_lgd')
        format: csv
        rows: |
          output,record
          irb,"{""default_probability"": 0.01, ""weight_per_lgd"": 2}"
      - input: ref('lgd_origination_features')
        format: csv
        rows: |
          lender_id,loan_id,is_live,last_balance
          A,1,true,100
      - input: ref('lgd_loan_scores')
        format: csv
        rows: |
          lender_id,loan_id,lgd_published
          A,1,0.25
    expect:
      format: csv
      rows: |
        n_loans,risk_weight_current_ltv,risk_weight_published
        1,,0.5

  - name: lgd_risk_weights_cap_the_loss_and_allow_for_cures
    description: >
      A score of 1.5 is capped at 1, and three defaults in four cure.
    model: lgd_risk_weights
    overrides:
      vars: {irb_lgd_floor: 0.125, irb_lgd_cap: 1}
      macros: {lgd_read_terms: []}
    given:
      - {input: ref('lgd_model_terms'), rows: []}
      - {input: ref('house_price_history'), rows: []}
      - {input: ref('live_loan_quarters'), rows: []}
      - {input: ref('lgd_cure_rate'), rows: [{cure_rate: 0.75}]}
      - input: ref('fit_lgd')
        format: csv
        rows: |
          output,record
          irb,"{""default_probability"": 0.01, ""weight_per_lgd"": 2}"
      - {input: ref('lgd_origination_features'), rows: [{lender_id: A, loan_id: '1', is_live: true, last_balance: 100}]}
      - {input: ref('lgd_loan_scores'), rows: [{lender_id: A, loan_id: '1', lgd_published: 1.5}]}
    expect:
      rows: [{lgd_published: 1.5, risk_weight_published: 0.5}]

  - name: lgd_cures_are_counted_among_older_defaults_and_a_sale_is_no_cure
    model: lgd_cure_rate
    overrides: {vars: {irb_cure_rate: null, irb_cure_months: 24, irb_min_defaults: 5}}
    given:
      - input: ref('loans')
        format: csv
        rows: |
          lender_id,loan_id,last_month,exit_reason
          A,cured,2020-01-01,
          A,repaid,2019-01-01,repaid
          A,sold,2019-01-01,sold
          A,open,2020-01-01,
          A,lost,2019-01-01,liquidated
          A,recent,2020-01-01,
      - input: ref('lgd_defaults')
        format: csv
        rows: |
          lender_id,loan_id,default_month
          A,cured,2018-01-01
          A,repaid,2018-01-01
          A,sold,2018-01-01
          A,open,2018-01-01
          A,lost,2018-01-01
          A,recent,2018-02-01
      - input: ref('lgd_workouts')
        format: csv
        rows: |
          lender_id,loan_id,null_reason
          A,cured,cured
          A,repaid,repaid_or_sold
          A,sold,repaid_or_sold
          A,open,open_workout
          A,lost,
          A,recent,cured
    expect:
      rows: [{n_defaults: 5, cure_rate: 0.4, cure_rate_source: observed}]
