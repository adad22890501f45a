unit_tests:
  - name: lgd_collateral_sample_is_as_of_origination
    description: >
      A variant's prices reach the regressors too. A term band holds its upper end. The first borrower's age goes
      before the loan's.
    model: lgd_collateral_sample
    overrides:
      vars: {lgd_cycle_basis: real}
    given:
      - input: ref('lgd_confiscations')
        format: csv
        rows: |
          variant,lender_id,loan_id,cycle_geo,is_lender_excluded
          baseline,A,1,XA,false
          abroad,A,2,XB,false
          without,A,1,XA,true
      - input: ref('loans')
        format: csv
        rows: |
          lender_id,loan_id,country,place,origination_quarter,term_months,borrower_age
          A,1,XA,XA-01,2010-04-01,120,30
          A,2,XA,XA-01,2009-04-01,121,30
      - input: ref('house_price_history')
        format: csv
        rows: |
          geo,basis,quarter,hpa_q1
          XA,real,2010-04-01,0.25
          XA,nominal,2010-04-01,0.75
          XB,real,2009-04-01,0.5
      - input: ref('lgd_term_bands')
        format: csv
        rows: |
          term_band,max_months
          long,
          short,120
      - input: ref('macro_quarters')
        format: csv
        rows: |
          series,geo,quarter,value
          gdp_per_capita,XA,2009-04-01,100
          gdp_per_capita,XA,2010-04-01,125
      - input: ref('place_series')
        format: csv
        rows: |
          country,place,series,geo
          XA,XA-01,gdp_per_capita,XA
      - input: ref('input_borrowers')
        format: csv
        rows: |
          lender_id,loan_id,borrower_id,borrower_order,borrower_age
          A,1,Ann,2,20
          A,1,Bo,1,45
      - input: ref('borrower_debts')
        rows: []
    expect:
      format: csv
      rows: |
        variant,loan_id,hpa_q1,term_band,borrower_age,gdp_per_capita,gdp_per_capita_growth
        baseline,1,0.25,short,45,125,0.25
        abroad,2,0.5,long,30,100,

  - name: lgd_realised_sample_follows_each_subsample
    description: >
      Trimming takes both tails, years include both ends, and an unknown region is not known to be calm.
    model: lgd_realised_sample
    given:
      - input: ref('lgd_workouts')
        format: csv
        rows: |
          lender_id,loan_id,lgd
          A,1,-0.5
          A,2,0.25
          A,3,0.5
          A,4,2
          A,open,
      - input: ref('lgd_origination_features')
        format: csv
        rows: |
          lender_id,loan_id,region,vintage_year
          A,1,US-CA,2001
          A,2,US-OH,2002
          A,3,,2006
          A,4,US-NV,2007
          A,open,US-OH,2003
      - input: ref('lgd_subsamples')
        format: csv
        rows: |
          segment,trim_share,excluded_regions,first_year,last_year
          trimmed,0.25,,,
          calm,,US-CA US-NV,,
          boom,,,2002,2006
    expect:
      format: csv
      rows: |
        segment,loan_id
        trimmed,2
        trimmed,3
        calm,2
        boom,2
        boom,3

  - name: lgd_losses_by_year_count_open_workouts
    description: >
      An open workout is counted, and stays out of the mean.
    model: lgd_losses_by_year
    given:
      - input: ref('lgd_losses')
        format: csv
        rows: |
          lender_id,loan_id,lgd,null_reason,default_month
          A,1,0.5,,2012-03-01
          A,2,,open_workout,2013-03-01
          A,3,,lender_excluded,2013-03-01
      - input: ref('loans')
        format: csv
        rows: |
          lender_id,loan_id,vintage_year
          A,1,2010
          A,2,2010
          A,3,2010
    expect:
      format: csv
      rows: |
        dated_by,year,n_defaults,n_open_workouts,mean_lgd
        origination,2010,2,1,0.5
        default,2012,1,0,0.5
        default,2013,1,1,

  - name: lgd_ltv_bins_hold_their_upper_end
    description: >
      1.1 over 0.1 is a little more than 11 in floating point.
    model: lgd_ltv_distribution
    overrides:
      vars: {lgd_histogram_width: 0.1}
    given:
      - input: ref('lgd_collateral_sample')
        format: csv
        rows: |
          variant,original_ltv
          baseline,0.95
          baseline,1
          baseline,1.01
          baseline,1.1
          baseline,
    expect:
      format: csv
      rows: |
        ltv_up_to,n_defaults,share,n_at_100
        1,2,0.5,1
        1.1,2,0.5,0
