unit_tests:
  - name: an_unknown_type_has_no_group_and_a_lender_named_all_is_not_the_book
    model: migration_cells
    given:
      - input: ref('loans')
        format: csv
        rows: |
          lender_id,buyer_type,rate_type,last_month
          A,buy_to_let,tracker,2020-01-01
          B,other,,2020-01-01
          all,other,fixed,2020-01-01
          never_reported,other,fixed,
      - input: ref('migration_specifications')
        rows: [{specification: s, segment_by: lender_id, flags: tracker buy_to_let}]
    expect:
      format: csv
      rows: |
        lender_id,segment,loan_group
        A,A,buy_to_let+tracker
        A,all,buy_to_let+tracker
        B,B,
        B,all,
        all,all (own),reference
        all,all,reference

  - name: a_loan_takes_the_first_usable_model
    description: Lender A's first loan is older than any that its model saw, and lender B is too thin for its own.
    model: scoring_models
    overrides: {vars: {migration_scores_by_region: false}}
    given:
      - {input: ref('migration_specifications'), rows: []}
      - input: ref('loans')
        format: csv
        rows: |
          lender_id,is_live,country,buyer_type,contract_month,last_month,last_state
          A,true,PT,other,2000-01-01,2020-01-01,performing
          A,true,PT,other,2019-01-01,2020-01-01,default
          A,true,PT,other,2019-01-01,2020-01-01,
          A,false,PT,other,2019-01-01,2020-01-01,performing
          B,true,PT,buy_to_let,2019-01-01,2020-01-01,impaired
      - input: ref('migration_cells')
        format: csv
        rows: |
          lender_id,country,buyer_type,specification,segment,loan_group,is_own_segment
          A,PT,other,vintage,A,all,true
          A,PT,other,vintage,all,all,false
          B,PT,buy_to_let,vintage,B,all,true
          B,PT,buy_to_let,vintage,all,all,false
      - input: ref('migration_scoring_order')
        rows:
          - {priority: 1, specification: vintage, is_pooled: false}
          - {priority: 2, specification: vintage, is_pooled: true}
      - input: ref('intensity_models')
        format: csv
        rows: |
          specification,segment,loan_group,from_state,to_state,can_score,status,reason,intercept,vintage,vintage_squared,min_vintage_months,max_vintage_months
          vintage,A,all,performing,impaired,true,ok,,-12,1,0.5,0,4
          vintage,B,all,performing,impaired,false,fell_back,Thin.,,,,,
          vintage,all,all,performing,impaired,true,ok,,-12,1,0,0,99
    expect:
      format: csv
      rows: |
        lender_id,last_state,fitted_segment,model_status,model_reason,performing_to_impaired
        A,performing,A,ok,,1
        A,default,,in_default,,
        A,,,not_scored,No report gives the arrears.,
        B,impaired,all,fell_back,"vintage for B, group all: Thin.",1

  - name: a_loan_takes_the_nearest_regions_cost_and_then_its_buyer_types
    model: repossession_costs
    given:
      - input: ref('loans')
        format: csv
        rows: |
          country,place,buyer_type
          PT,PT170,other
          PT,PT110,other
          PT,PT110,buy_to_let
          ES,ES,
      - input: ref('migration_costs')
        format: csv
        rows: |
          buyer_type,region,cost_share
          ,,0.5
          other,,0.5
          ,PT,0.25
          buy_to_let,PT,0.375
          ,PT17,0.125
    expect:
      format: csv
      rows: |
        place,buyer_type,cost_share
        PT170,other,0.125
        PT110,other,0.25
        PT110,buy_to_let,0.375
        ES,,0.5

  - name: a_live_loan_that_cannot_be_valued_says_why
    model: loan_scores
    given:
      - input: ref('loans')
        format: csv
        rows: |
          lender_id,loan_id,is_live,country,place,contract_month,last_month,last_state,last_balance,collateral_value,indexed_value
          A,valued,true,PT,PT170,2019-01-01,2020-01-01,performing,100,90,90
          A,no_state,true,PT,PT170,2019-01-01,2020-01-01,,100,90,90
          A,no_index,true,PT,PT170,2019-01-01,2020-01-01,performing,100,90,
          A,no_cost,true,PT,PT110,2019-01-01,2020-01-01,performing,100,90,90
          A,repaid,false,PT,PT170,2019-01-01,2020-01-01,performing,0,90,90
      - input: ref('scoring_models')
        format: csv
        rows: |
          lender_id,country,vintage_months,last_state,model_status
          A,PT,12,performing,ok
          A,PT,13,performing,fell_back
          A,PT,12,,not_scored
      - input: ref('repossession_costs')
        rows: [{country: PT, place: PT170, cost_share: 0.125}]
    expect:
      format: csv
      rows: |
        loan_id,model_status,cost_share,null_reason
        valued,ok,0.125,
        no_state,not_scored,0.125,no_state
        no_index,ok,0.125,no_price_index
        no_cost,ok,,no_cost

  - name: lgd_is_negative_equity_plus_cost_along_the_price_path
    model: yearly_losses
    overrides: {vars: {migration_horizon_years: 2}}
    given:
      - input: ref('migration_price_scenarios')
        format: csv
        rows: |
          scenario,horizon_year,price_change_pct
          fall,1,-50
          fall,2,-50
          fall,3,-50
      - input: ref('loan_scores')
        format: csv
        rows: |
          loan_id,state,exposure,indexed_value,cost_share,fitted_specification,fitted_segment,loan_group,vintage_months
          open,performing,100,200,0.25,s,all,all,9
          defaulted,default,100,25,0.25,,,,9
          no_value,performing,100,,0.25,s,all,all,9
          paid_off,performing,0,,0.25,s,all,all,9
      - input: ref('migration_default_paths')
        format: csv
        rows: |
          fitted_specification,fitted_segment,loan_group,vintage_months,state,horizon_year,marginal_probability
          s,all,all,9,performing,1,0.125
          s,all,all,9,performing,2,0.25
    expect:
      format: csv
      rows: |
        loan_id,horizon_year,marginal_probability,collateral_value,lgd,expected_loss
        open,1,0.125,100,0.25,3.125
        open,2,0.25,50,0.75,18.75
        defaulted,1,1,12.5,1,100
        defaulted,2,0,6.25,1,0
        no_value,1,0.125,,,
        no_value,2,0.25,,,
        paid_off,1,0.125,,,0
        paid_off,2,0.25,,,0

  - name: the_book_shows_defaulted_and_unvalued_loans_apart
    model: book_losses
    given:
      - input: ref('expected_losses')
        format: csv
        rows: |
          scenario,lender_id,occupancy,state,exposure,expected_loss,null_reason
          s,A,owner_occupied,performing,300,10,
          s,A,buy_to_let,default,100,40,
          s,A,buy_to_let,default,70,,no_price_index
    expect:
      format: csv
      rows: |
        segment,occupancy,exposure,expected_loss,loss_rate,share_of_loss,new_default_loss,defaulted_loss,unvalued_exposure
        A,owner_occupied,300,10,0.03333333333333333,0.2,10,0,0
        A,buy_to_let,170,40,0.4,0.8,0,40,70
        A,all,470,50,0.125,1,10,40,70
        all,owner_occupied,300,10,0.03333333333333333,0.2,10,0,0
        all,buy_to_let,170,40,0.4,0.8,0,40,70
        all,all,470,50,0.125,1,10,40,70

  - name: equity_pays_the_costs_in_the_netted_loss_and_not_in_the_studys
    model: yearly_losses
    overrides: {vars: {migration_horizon_years: 1}}
    given:
      - {input: ref('migration_price_scenarios'), rows: [{scenario: flat, horizon_year: 1, price_change_pct: 0}]}
      - {input: ref('migration_default_paths'), rows: []}
      - input: ref('loan_scores')
        format: csv
        rows: |
          loan_id,state,exposure,indexed_value,cost_share
          ample_equity,default,80,160,0.25
          thin_equity,default,80,90,0.25
          negative_equity,default,80,60,0.25
          no_value,default,80,,0.25
    expect:
      format: csv
      rows: |
        loan_id,expected_loss,netted_loss
        ample_equity,20,0
        thin_equity,20,10
        negative_equity,40,40
        no_value,,

  - name: scoring_by_region_takes_the_most_detailed_regional_model_that_has_estimates
    model: scoring_models
    overrides: {vars: {migration_scores_by_region: true}}
    given:
      - {input: ref('migration_scoring_order'), rows: [{priority: 1, specification: own, is_pooled: false}]}
      - input: ref('migration_specifications')
        format: csv
        rows: |
          specification,segment_by,vintage_degree,flags
          own,lender_id,2,
          plain,region,2,
          detailed,region,2,buy_to_let
      - input: ref('loans')
        format: csv
        rows: |
          lender_id,is_live,region,contract_month,last_month,last_state
          A,true,large,2019-01-01,2020-01-01,performing
          A,true,small,2019-01-01,2020-01-01,performing
          A,true,,2019-01-01,2020-01-01,performing
      - input: ref('migration_cells')
        format: csv
        rows: |
          lender_id,region,specification,segment,loan_group,is_own_segment
          A,large,detailed,large,all,true
          A,large,plain,large,all,true
          A,large,own,A,all,true
          A,small,detailed,small,all,true
          A,small,plain,small,all,true
          A,small,own,A,all,true
          A,,own,A,all,true
      - input: ref('intensity_models')
        format: csv
        rows: |
          specification,segment,loan_group,from_state,can_score
          detailed,large,all,performing,true
          plain,large,all,performing,true
          detailed,small,all,performing,false
          plain,small,all,performing,true
          own,A,all,performing,true
    expect:
      format: csv
      rows: |
        region,fitted_specification,fitted_segment
        large,detailed,large
        small,plain,small
        ,own,A
