unit_tests:
  - name: shares_are_weighted_and_only_dstcti_must_exceed_its_limit
    model: at_risk
    overrides:
      vars: {dsti_limit: 0.4, dsecti_limit: 0.7, dstcti_limit: 1.0, household_max_unknown_share: 0.05}
    given:
      - {input: ref('survey_items'), rows: []}
      - {input: ref('stress_scenarios'), rows: [{scenario: s}]}
      - input: ref('stressed_households')
        format: csv
        rows: |
          scenario,weight,dsti,dsecti,dstcti,mortgage_debt,consumer_debt,consumption,excess
          s,1,0.4,0.5,1,300,0,100,0
          s,3,0.39,,1.1,100,0,100,50
    expect:
      format: csv
      # Each share three times: for all, tercile_unknown and tenure_unknown.
      rows: |
        test,measure,share
        dsti,households,0.25
        dsti,households,0.25
        dsti,households,0.25
        dsti,mortgage_debt,0.5
        dsti,mortgage_debt,0.5
        dsti,mortgage_debt,0.5
        dsti,consumer_debt,
        dsti,consumer_debt,
        dsti,consumer_debt,
        dsti,consumption,0.25
        dsti,consumption,0.25
        dsti,consumption,0.25
        dsecti,households,
        dsecti,households,
        dsecti,households,
        dsecti,mortgage_debt,
        dsecti,mortgage_debt,
        dsecti,mortgage_debt,
        dsecti,consumer_debt,
        dsecti,consumer_debt,
        dsecti,consumer_debt,
        dsecti,consumption,
        dsecti,consumption,
        dsecti,consumption,
        dstcti,households,0.75
        dstcti,households,0.75
        dstcti,households,0.75
        dstcti,mortgage_debt,0.5
        dstcti,mortgage_debt,0.5
        dstcti,mortgage_debt,0.5
        dstcti,consumer_debt,
        dstcti,consumer_debt,
        dstcti,consumer_debt,
        dstcti,consumption,0.75
        dstcti,consumption,0.75
        dstcti,consumption,0.75
        dstcti,consumption_cut,0.375
        dstcti,consumption_cut,0.375
        dstcti,consumption_cut,0.375

  - name: a_banks_own_pd_moves_by_the_surveys_change_and_a_price_fall_raises_lgd
    model: bank_losses
    overrides: {vars: {price_correction: 0.25, lgd_per_price_fall: 1, household_overvaluation: null}}
    given:
      - {input: ref('policy_effects'), rows: []}
      - {input: ref('survey_summary'), rows: [{country: PT}]}
      - input: ref('overvaluation')
        rows:
          - {geo: PT, quarter: "2022-01-01", overvaluation: 0.1, is_sound: true}
          - {geo: PT, quarter: "2022-04-01", overvaluation: 1, is_sound: true}
          - {geo: PT, quarter: "2022-07-01", overvaluation: 0.5, is_sound: false}
          - {geo: ES, quarter: "2022-07-01", overvaluation: 0.3, is_sound: true}
      - {input: ref('household_credit_risk'), rows: [{kind: mortgage, lgd_pct: 25}]}
      - {input: ref('arrears_probabilities'), rows: [{kind: mortgage, pd_unflagged: 0, pd_flagged: 0.5}]}
      - input: ref('at_risk')
        rows:
          - {scenario: initial, segment: all, test: dsecti, measure: mortgage_debt, share: 0.25}
          - {scenario: s, segment: all, test: dsecti, measure: mortgage_debt, share: 0.5}
      - input: ref('input_banks')
        rows:
          - {bank_id: plain, mortgage_exposure: 320}
          - {bank_id: own, mortgage_exposure: 320, mortgage_pd_pct: 25, mortgage_lgd_pct: 75}
    expect:
      format: csv
      rows: |
        bank_id,scenario,price_correction,stressed_pd,stressed_lgd,loss
        plain,initial,none,0.125,0.25,0
        plain,initial,assumed,0.125,0.5,10
        plain,initial,overvaluation,0.125,0.75,20
        plain,s,none,0.25,0.25,10
        plain,s,assumed,0.25,0.5,30
        plain,s,overvaluation,0.25,0.75,50
        own,initial,none,0.25,0.75,0
        own,initial,assumed,0.25,1,20
        own,initial,overvaluation,0.25,1,20
        own,s,none,0.375,0.75,30
        own,s,assumed,0.375,1,60
        own,s,overvaluation,0.375,1,60

  - name: the_users_own_overvaluation_replaces_the_models
    model: bank_losses
    overrides: {vars: {price_correction: 0.25, lgd_per_price_fall: 1, household_overvaluation: 3}}
    given:
      - {input: ref('policy_effects'), rows: []}
      - {input: ref('survey_summary'), rows: [{country: PT}]}
      - {input: ref('overvaluation'), rows: [{geo: PT, quarter: "2022-01-01", overvaluation: 1, is_sound: true}]}
      - {input: ref('household_credit_risk'), rows: [{kind: mortgage}]}
      - {input: ref('arrears_probabilities'), rows: [{kind: mortgage}]}
      - {input: ref('at_risk'), rows: [{scenario: initial, segment: all, test: dsecti, measure: mortgage_debt}]}
      - {input: ref('input_banks'), rows: [{bank_id: a}]}
    expect:
      rows:
        - {price_correction: none, price_fall: 0}
        - {price_correction: assumed, price_fall: 0.25}
        - {price_correction: overvaluation, price_fall: 0.75}

  - name: the_reverse_stress_is_the_shock_that_tips_the_marginal_borrower
    model: reverse_stress
    overrides:
      vars: {dsti_limit: 0.5, dsecti_limit: 0.7, dstcti_limit: 1.0, household_max_unknown_share: 0.05}
    given:
      - {input: ref('survey_items'), rows: []}
      - {input: ref('survey_summary'), rows: [{n_rows: 3}]}
      - {input: ref('stress_scenarios'), rows: [{scenario: s}]}
      - input: ref('at_risk')
        rows: [{scenario: s, segment: all, test: dsti, measure: mortgage_debt, share: 0.25, unknown_share: 0}]
      - input: ref('reverse_stress_targets')
        format: csv
        rows: |
          scenario,test,measure,target_share_pct
          s,dsti,mortgage_debt,25
          s,dsti,mortgage_debt,50
          s,dsti,mortgage_debt,75
      - input: ref('stressed_households')
        format: csv
        rows: |
          scenario,weight,mortgage_debt,floating_balance,income,dsti
          s,1,400,400,100,0.625
          s,1,400,400,100,0.375
          s,2,400,0,100,0.25
    expect:
      format: csv
      rows: |
        target_share,shock,size,status
        0.25,rate,0,already_reached
        0.25,income,0,already_reached
        0.25,prices,0,already_reached
        0.5,rate,0.03125,solved
        0.5,income,-0.25,solved
        0.5,prices,,out_of_reach
        0.75,rate,,out_of_reach
        0.75,income,-0.5,solved
        0.75,prices,,out_of_reach
