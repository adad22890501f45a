unit_tests:
  - name: lgd_defaults_fall_back_on_reported
    description: >
      Lender A reports arrears and B does not; loan 3 has no history of its own.
    model: lgd_defaults
    overrides:
      vars: {lgd_default_definition: dpd_90}
    given:
      - input: ref('monthly_profile')
        format: csv
        rows: |
          lender_id,n_with_status
          A,2
          B,0
      - input: ref('loan_histories')
        rows: [{lender_id: A, loan_id: '1'}, {lender_id: A, loan_id: '2'}, {lender_id: B, loan_id: '4'}]
      - input: ref('loans')
        format: csv
        rows: |
          lender_id,loan_id,n_months_reported
          A,1,9
          A,2,9
          A,3,0
          B,4,9
      - input: ref('defaults')
        format: csv
        rows: |
          lender_id,loan_id,definition
          A,1,dpd_90
          A,1,reported
          A,2,reported
          A,3,reported
          B,4,dpd_90
          B,4,reported
    expect:
      format: csv
      rows: |
        loan_id,definition
        1,dpd_90
        3,reported
        4,reported

  - name: lgd_workouts_never_read_an_open_one_as_zero
    description: >
      Losses are over the original amount and unclipped. The reported default dates a workout before any other.
    model: lgd_workouts
    given:
      - input: ref('loans')
        format: csv
        rows: |
          lender_id,loan_id,original_amount,realised_loss,resolution_date,exit_reason,exit_month,last_state,last_state_month
          A,over,100,150,2021-01-15,,,,
          A,gain,100,-25,,liquidated,2020-07-01,,
          A,sudden,100,0,,liquidated,2020-07-01,,
          A,open,100,,,,,impaired,2021-01-01
          A,cured,100,,,,,performing,2021-01-01
          A,repaid,100,,,repaid,2021-01-01,,
          A,silent,100,,2020-04-01,,,,
          A,sound,100,,,,,performing,2021-01-01
      - input: ref('defaults')
        format: csv
        rows: |
          lender_id,loan_id,definition,default_month,exposure
          A,over,dpd_90,2019-01-01,90
          A,over,reported,2020-01-01,75
          A,gain,dpd_90,2020-01-01,50
          A,sudden,dpd_360,2020-07-01,50
          A,open,dpd_90,2020-01-01,50
          A,cured,dpd_90,2020-01-01,50
          A,repaid,dpd_90,2020-01-01,50
          A,silent,reported,2020-01-01,50
      - input: ref('lgd_defaults')
        format: csv
        rows: |
          lender_id,loan_id,definition
          A,over,dpd_90
          A,gain,dpd_90
          A,open,dpd_90
          A,cured,dpd_90
          A,repaid,dpd_90
    expect:
      format: csv
      rows: |
        loan_id,lgd,loss_over_exposure,workout_months,null_reason
        over,1.5,2,12,
        gain,-0.25,-0.5,6,
        sudden,0,0,,
        open,,,,open_workout
        cured,,,,cured
        repaid,,,,repaid_or_sold
        silent,,,3,loss_not_reported

  - name: lgd_confiscations_follow_each_variant
    description: >
      With costs of a quarter, a wait of one year and a yield of 100%, a property worth 200 whose index halves
      recovers 37.5. The row for XA goes before the row for every country. Half of lender A's loans are at 100.
    model: lgd_confiscations
    overrides:
      vars: {lgd_confiscation_cost: 0.25, lgd_confiscation_quarters: 4, lgd_revaluation_basis: nominal}
    given:
      - input: ref('lgd_variants')
        format: csv
        rows: |
          variant,country,discount_series,discount_geo,price_geo,max_ltv_100_share
          baseline,,yield_pct,,,
          safe,,yield_pct,DE,,
          safe,XA,yield_pct,XC,,
          abroad,,yield_pct,,XB,
          no_swap,,swap_pct,,,
          under_limit,,yield_pct,,,0.5
          over_limit,,yield_pct,,,0.4
          elsewhere,XB,yield_pct,,,
      - input: ref('loans')
        format: csv
        rows: |
          lender_id,loan_id,country,original_ltv,collateral_value,origination_quarter,nominal_price_geo
          A,1,XA,0.8,200,2018-01-01,XA-01
          A,2,XA,1,200,2018-01-01,XA-01
      - input: ref('lgd_defaults')
        format: csv
        rows: |
          lender_id,loan_id,default_month,default_quarter,exposure
          A,1,2020-02-01,2020-01-01,150
      - input: ref('place_series')
        rows: []
      - input: ref('house_price_history')
        format: csv
        rows: |
          geo,basis,quarter,index_value
          XA-01,nominal,2018-01-01,100
          XA-01,nominal,2021-01-01,50
          XA-01,real,2021-01-01,1
          XB,nominal,2018-01-01,100
          XB,nominal,2020-10-01,100
      - input: ref('macro_months')
        format: csv
        rows: |
          series,geo,month,value
          yield_pct,XA,2020-01-01,3
          yield_pct,XA,2020-02-01,100
          yield_pct,XC,2020-02-01,-75
    expect:
      format: csv
      rows: |
        variant,price_geo,lgd,null_reason
        baseline,XA-01,0.75,
        safe,XA-01,0,
        abroad,XB,,no_index_at_sale
        no_swap,XA-01,,no_discount_rate
        under_limit,XA-01,0.75,
        over_limit,XA-01,,lender_excluded

  - name: lgd_features_prefer_a_given_timeline
    description: >
      XA-01 has a series, read as of origination or else at its start. XA-02 has enough workouts, and XA-03 takes
      the country's. A fixed rate that ends before the term is adjustable.
    model: lgd_origination_features
    overrides:
      vars: {lgd_min_workouts_per_region: 2}
    given:
      - input: ref('loans')
        format: csv
        rows: |
          loan_id,country,place,origination_quarter,rate_type,fixed_period_months,term_months
          1,XA,XA-01,2010-04-01,fixed,,360
          2,XA,XA-01,2000-01-01,fixed,24,360
          3,XA,XA-02,2010-04-01,variable,,360
          4,XA,XA-03,2010-04-01,,,360
      - input: ref('house_price_history')
        rows: []
      - input: ref('macro_quarters')
        format: csv
        rows: |
          series,geo,quarter,value
          foreclosure_months,XA-01,2005-01-01,7
          foreclosure_months,XA-01,2010-01-01,8
          foreclosure_months,XA-01,2015-01-01,9
      - input: ref('place_series')
        format: csv
        rows: |
          country,place,series,geo
          XA,XA-01,foreclosure_months,XA-01
      - input: ref('lgd_workouts')
        format: csv
        rows: |
          country,place,workout_months
          XA,XA-02,10
          XA,XA-02,20
          XA,XA-03,30
          XA,XA-03,
    expect:
      format: csv
      rows: |
        loan_id,foreclosure_months,foreclosure_source,is_adjustable,first_reset_years
        1,8,series,false,0
        2,7,series,true,2
        3,15,observed_in_region,true,0
        4,20,observed_in_country,,

  - name: lgd_defaults_fall_back_where_an_overdue_run_cannot_be_seen
    model: lgd_defaults
    overrides:
      vars: {lgd_default_definition: overdue_3m_2pct}
    given:
      - input: ref('monthly_profile')
        rows: [{lender_id: monthly, n_with_status: 2}, {lender_id: quarterly, n_with_status: 1}]
      - input: ref('loan_histories')
        format: csv
        rows: |
          lender_id,loan_id,second_last_month,last_month,has_overdue_amounts
          monthly,full,2020-02-01,2020-03-01,true
          monthly,no_instalment,2020-02-01,2020-03-01,false
          quarterly,full,2019-12-01,2020-03-01,true
      - input: ref('loans')
        rows:
          - {lender_id: monthly, loan_id: full}
          - {lender_id: monthly, loan_id: no_instalment}
          - {lender_id: quarterly, loan_id: full}
      - input: ref('defaults')
        format: csv
        rows: |
          lender_id,loan_id,definition
          monthly,full,overdue_3m_2pct
          monthly,full,dpd_90
          monthly,no_instalment,dpd_90
          quarterly,full,dpd_90
    expect:
      rows:
        - {lender_id: monthly, loan_id: full, definition: overdue_3m_2pct}
        - {lender_id: monthly, loan_id: no_instalment, definition: dpd_90}
        - {lender_id: quarterly, loan_id: full, definition: dpd_90}
