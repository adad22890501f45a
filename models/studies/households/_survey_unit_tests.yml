unit_tests:
  - name: a_loan_pays_principal_and_interest_and_takes_assumptions_only_where_silent
    model: survey_loans
    given:
      - {input: ref('check_inputs'), rows: []}
      - input: ref('input_households')
        rows: [{household_id: a, implicate: 1}, {household_id: a, implicate: 2}]
      - input: ref('household_gap_assumptions')
        rows: [{item: mortgage_floating_share, value: 0.25}]
      - input: ref('input_household_loans')
        format: csv
        rows: |
          household_id,implicate,kind,balance,annual_principal,interest_rate_pct,annual_payment,is_floating
          a,1,mortgage,100000,3000,1.5,,false
          a,2,mortgage,80000,,,6000,
          a,,consumer,5000,,,1200,
    expect:
      format: csv
      rows: |
        implicate,kind,payment,floating_balance
        1,mortgage,4500,0
        2,mortgage,6000,20000
        1,consumer,1200,
        2,consumer,1200,

  - name: terciles_are_weighted_and_equivalised_and_ties_stay_together
    model: survey_households
    overrides:
      vars: &survey_settings {household_country: null, further_adult_weight: 0.5, child_weight: 0.3}
    given:
      - {input: ref('survey_loans'), rows: []}
      - {input: ref('household_gap_assumptions'), rows: []}
      - input: ref('input_households')
        format: csv
        rows: |
          household_id,implicate,weight,gross_income,adults,children
          family,1,2,21000,2,2
          twin_a,1,2,15000,1,0
          twin_b,1,2,15000,1,0
          rich,1,4,50000,1,0
          no_size,1,9,50000,,
          no_income,1,50,0,1,0
    expect:
      format: csv
      rows: |
        household_id,tercile,unusable_reason
        family,1,
        twin_a,2,
        twin_b,2,
        rich,3,
        no_size,,
        no_income,,no_income

  - name: the_latest_wave_of_the_largest_country_is_stressed_and_counted_once
    model: survey_households
    overrides: {vars: *survey_settings}
    given:
      - input: ref('survey_loans')
        format: csv
        rows: |
          household_id,implicate,kind,balance,payment
          a,1,mortgage,1000,100
          a,1,consumer,200,50
      - input: ref('household_gap_assumptions')
        rows: [{item: utilities, value: 100, income_share: 0.25}]
      - input: ref('input_households')
        format: csv
        rows: |
          household_id,implicate,country,survey_year,weight,gross_income,tenure,utilities
          a,1,PT,2021,10,1000,mortgage,70
          a,2,PT,2021,10,1000,mortgage,
          b,1,PT,2021,10,1000,owner,70
          b,2,PT,2021,10,1000,renter,70
          old,1,PT,2017,10,1000,owner,70
          abroad,1,ES,2024,10,1000,owner,70
    expect:
      format: csv
      rows: |
        household_id,implicate,weight,is_stressed_wave,unusable_reason,debt_service,utilities,rent
        a,1,5,true,,150,70,0
        a,2,5,true,,,350,0
        b,1,5,true,,0,70,0
        b,2,5,true,,0,70,
        old,1,10,false,,,70,0
        abroad,1,10,false,other_country,,70,0

  - name: ageing_scales_amounts_and_reprices_floating_debt
    model: stress_sample
    overrides: {vars: {household_durables_share: 0}}
    given:
      - input: ref('survey_summary')
        format: csv
        rows: |
          income_ageing,debt_ageing,real_consumption_ageing,food_ageing,energy_ageing,inflation_ageing,rate_ageing
          0.25,0.5,1,0.25,0.5,0,0.0625
      - input: ref('survey_households')
        format: csv
        rows: |
          is_stressed_wave,income,mortgage_debt,floating_balance,debt_service,food,utilities,rent
          true,1000,3200,1600,200,100,100,100
    expect:
      format: csv
      rows: |
        income,mortgage_debt,floating_balance,debt_service,food,utilities,rent
        1250,4800,2400,450,250,300,200

  - name: a_country_without_a_set_takes_the_fallback_and_says_so
    model: stress_scenarios
    overrides: {vars: {household_fallback_scenarios: EA}}
    given:
      - input: ref('survey_summary')
        rows: [{country: IE, n_stressed: 1, rate_ageing: 0}]
      - input: ref('household_scenarios')
        rows:
          - {scenario_set: PT, scenario: baseline, rate_pct: 1, income_pct: 50}
          - {scenario_set: EA, scenario: baseline, rate_pct: 1, income_pct: 25}
    expect:
      rows:
        - {scenario: initial, scenario_set: EA, is_own_set: false, income_shock: 0, moves_rates: false}
        - {scenario: baseline, scenario_set: EA, is_own_set: false, income_shock: 0.25, moves_rates: true}

  - name: a_ratio_is_null_only_where_its_scenario_needs_what_is_missing
    model: stressed_households
    given:
      - {input: ref('check_household_samples'), rows: []}
      - input: ref('stress_scenarios')
        format: csv
        rows: |
          scenario,rate_shock,income_shock,food_shock,energy_shock,inflation_shock
          initial,0,0,0,0,0
          shock,0.125,1,0.5,1,0.25
      - input: ref('stress_sample')
        format: csv
        rows: |
          household_id,income,debt_service,floating_balance,food,utilities,rent,other_consumption
          whole,800,200,1600,200,100,0,400
          gaps,800,200,,200,,0,400
    expect:
      format: csv
      rows: |
        household_id,scenario,dsti,dsecti,dstcti,excess
        whole,initial,0.25,0.625,1.125,100
        whole,shock,0.25,0.5625,0.875,0
        gaps,initial,0.25,,,
        gaps,shock,,,,

  - name: durables_are_added_until_they_are_their_share_of_all_consumption
    model: stress_sample
    overrides: {vars: {household_durables_share: 0.2}}
    given:
      - {input: ref('survey_summary'), rows: [{real_consumption_ageing: 0, food_ageing: 0, inflation_ageing: 0.5}]}
      - input: ref('survey_households')
        rows: [{is_stressed_wave: true, food: 100, utilities: 50, rent: 50, other_consumption: 200}]
    expect:
      rows: [{food: 100, other_consumption: 450}]

  - name: the_profile_weights_its_medians_and_counts_a_household_once
    model: survey_profile
    overrides: {vars: {dsecti_limit: 0.7, household_max_unknown_share: 0.05}}
    given:
      - {input: ref('check_household_samples'), rows: []}
      - input: ref('survey_households')
        format: csv
        rows: |
          implicate,tenure,weight,income,mortgage_debt,floating_mortgage_debt,consumer_debt,debt_service,food,utilities,rent
          1,mortgage,3,100,300,300,0,50,25,0,0
          1,mortgage,1,100,100,0,0,10,25,0,0
          1,renter,4,100,0,0,0,0,25,0,25
          2,mortgage,3,100,300,300,0,50,25,0,0
          2,mortgage,1,100,100,0,0,10,25,0,0
          2,renter,4,100,0,0,0,0,25,0,25
          1,renter,9,0,0,0,0,0,25,0,25
    expect:
      format: csv
      rows: |
        tenure,n_households,share_of_households,floating_share,median_debt_to_income,vulnerable_share
        all,3,1,0.9,3,0.375
        mortgage,2,0.5,0.9,3,0.75
        renter,1,0.5,,,0
