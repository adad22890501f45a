unit_tests:
  - name: only_floating_mortgages_within_a_policys_terms_get_an_offer
    model: mortgage_offers
    given:
      - {input: ref('survey_summary'), rows: [{debt_ageing: 0}]}
      - {input: ref('stress_scenarios'), rows: [{scenario: s, rate_shock: 0.25}]}
      - input: ref('mortgage_policies')
        format: csv
        rows: |
          policy,main_residence_only,max_original_amount,includes_max_amount,waived_rise_pct,subsidy_pct,benchmark_pct,benchmark_margin_pct
          waiver,true,300,true,50,0,,
          subsidy,false,300,false,0,50,0,12.5
      - input: ref('stress_sample')
        format: sql
        rows: >
          select unnest(['at_cap', 'let', 'dear', 'fixed', 'unsized', 'no_loan']) as household_id,
          1 as implicate, 0 as mortgage_debt
      - input: ref('survey_loans')
        format: csv
        rows: |
          household_id,implicate,kind,floating_balance,original_amount,main_residence_share,first_benchmark
          at_cap,1,mortgage,160,300,1,0.0625
          let,1,mortgage,160,200,0,0.0625
          dear,1,mortgage,160,200,1,0.25
          fixed,1,mortgage,0,200,1,0.0625
          unsized,1,mortgage,160,,0,0.0625
    expect:
      format: csv
      rows: |
        household_id,policy,relief
        at_cap,waiver,20
        let,subsidy,5
        dear,waiver,20
        unsized,subsidy,

  - name: living_cost_policies_reach_their_terciles
    model: policy_reliefs
    given:
      - {input: ref('mortgage_policies'), rows: []}
      - {input: ref('mortgage_offers'), rows: []}
      - input: ref('living_cost_policies')
        format: csv
        rows: |
          policy,max_tercile,transfer,shield_pct,fuel_cut_pct,fuel_share_pct,electricity_vat_pct,reduced_vat_pct,electricity_share_pct
          shield,1,0,100,0,0,0,0,0
          cuts,3,300,0,50,25,100,50,50
      - input: ref('stressed_households')
        format: csv
        rows: |
          household_id,scenario,tercile,utilities,food_rise,energy_rise
          poor,s,1,400,30,200
          middle,s,2,400,30,200
          unranked,s,,400,30,200
    expect:
      format: csv
      rows: |
        household_id,policy,transfer,price_relief
        poor,shield,0,230
        middle,shield,0,0
        unranked,shield,0,
        poor,cuts,300,100
        middle,cuts,300,100
        unranked,cuts,300,100

  - name: mortgage_relief_needs_a_high_or_a_rising_dsti_and_a_modest_income
    model: policy_reliefs
    given:
      - {input: ref('living_cost_policies'), rows: []}
      - input: ref('mortgage_policies')
        rows: [{policy: p, max_income: 100, min_dsti_pct: 50, rising_dsti_pct: 36, min_dsti_rise_pct: 5}]
      - input: ref('mortgage_offers')
        format: sql
        rows: >
          select unnest(['high', 'rising', 'steady', 'low', 'rich']) as household_id,
          1 as implicate, 's' as scenario, 'p' as policy, 10 as relief
      - input: ref('stressed_households')
        format: csv
        rows: |
          household_id,implicate,scenario,income,initial_dsti,dsti
          high,1,s,100,0.5,0.5
          rising,1,s,100,0.32,0.37
          steady,1,s,100,0.45,0.49
          low,1,s,100,0.1,0.36
          rich,1,s,101,0.5,0.6
          no_offer,1,s,100,0.5,0.6
    expect:
      format: csv
      rows: |
        household_id,interest_relief
        high,10
        rising,10
        steady,0
        low,0
        rich,0
        no_offer,0

  - name: a_policy_saves_those_whom_it_brings_under_the_limit_and_pays_for_all
    model: policy_effects
    overrides:
      vars: {dsti_limit: 0.4, dsecti_limit: 0.7, dstcti_limit: 1.0, household_max_unknown_share: 0.05}
    given:
      - input: ref('policy_reliefs')
        format: csv
        rows: |
          policy,scenario,test,weight,mortgage_debt,income,debt_service,essentials,dsti,dsecti,transfer,price_relief,interest_relief
          p,s,dsti,1,300,100,42,50,0.42,0.92,0,0,4
          p,s,dsti,1,100,100,60,15,0.6,0.75,10,0,0
          p,s,dsti,2,0,100,0,15,0,0.15,0,5,0
    expect:
      rows:
        - cost: 24
          households_saved: 0.25
          mortgage_borrowers_saved: 0.5
          mortgage_debt_saved: 0.75
          vulnerable_mortgage_debt_saved: 0.25

  - name: banks_bear_their_share_of_a_cost_and_policies_are_ranked_on_one_test
    description: >
      The one bank holds a quarter of the survey's mortgages. GDP grows with income, from 1,000 to 1,250. The waiver
      saves more households on its own test, and fewer on the test that both are ranked on.
    model: policies
    given:
      - {input: ref('living_cost_policies'), rows: [{policy: shield, test: dsecti}]}
      - {input: ref('mortgage_policies'), rows: [{policy: waiver, test: dsti, payer: banks}]}
      - {input: ref('survey_summary'), rows: [{gdp: 1000, population: 8}]}
      - {input: ref('stress_scenarios'), rows: [{scenario: s, income_shock: 0.25}]}
      - {input: ref('input_banks'), rows: [{mortgage_exposure: 100, risk_weighted_assets: 5000}]}
      - {input: ref('survey_items'), rows: []}
      - {input: ref('bank_losses'), rows: []}
      - {input: ref('total_capital'), rows: []}
      - input: ref('policy_effects')
        format: csv
        rows: |
          policy,scenario,cost,total_mortgage_debt,households_saved,vulnerable_households_saved
          shield,s,125,400,0.25,0.25
          waiver,s,125,400,0.5,0.125
    expect:
      format: csv
      rows: |
        policy,cost_share_of_gdp,cost_to_banks_bp,cost_per_household_saved,value_rank
        shield,0.1,,62.5,1
        waiver,0.1,62.5,125,2
