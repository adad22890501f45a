unit_tests:
  - name: the_cut_off_is_the_latest_date_of_any_kind
    model: cut_off
    overrides: {vars: {selection_cut_off_date: null}}
    given: &dates
      - input: ref('loans')
        rows:
          - {origination_date: 2010-01-05, resolution_date: 2012-08-20}
          - {origination_date: 2010-01-05, last_month: 2012-03-01}
      - input: ref('input_applications')
        rows: [{application_date: 2011-01-01}]
    expect:
      rows: [{cut_off_date: 2012-08-20, n_recent_records: 2}]

  - name: a_given_cut_off_stands
    model: cut_off
    overrides: {vars: {selection_cut_off_date: "2011-06-30"}}
    given: *dates
    expect:
      rows: [{cut_off_date: 2011-06-30, latest_date: 2012-08-20}]

  - name: any_sign_of_default_by_the_cut_off_counts
    description: Lender b reports defaults by date alone, so its blank is no default. Lender a's blank says nothing.
    model: default_flags
    overrides: {vars: {selection_default_definition: dpd_90}}
    given:
      - {input: "ref('cut_off')", rows: [{cut_off_date: 2012-08-20}]}
      - input: ref('loans')
        format: csv
        rows: |
          lender_id,loan_id,contract_month,is_defaulted,default_date,last_state,source_file
          a,flagged,2010-01-01,true,,,a.csv
          a,sound,2010-01-01,false,,,a.csv
          a,denied,2010-01-01,false,,impaired,a.csv
          a,late,2010-01-01,,,performing,a.csv
          a,late_afterwards,2010-01-01,true,,impaired,a.csv
          a,other_definition,2010-01-01,,,performing,a.csv
          a,silent,2010-01-01,,,,a.csv
          a,granted_afterwards,2012-09-01,false,,,a.csv
          b,dated,2010-01-01,,2011-01-01,,b.csv
          b,blank,2010-01-01,,,,b.csv
      - input: ref('defaults')
        format: csv
        rows: |
          lender_id,loan_id,definition,default_month
          a,denied,dpd_90,2011-01-01
          a,late,dpd_90,2012-08-01
          a,late_afterwards,dpd_90,2012-09-01
          a,other_definition,overdue_3m_2pct,2011-01-01
          b,dated,reported,2011-01-01
    expect:
      format: csv
      rows: |
        loan_id,is_defaulted,default_source,is_flag_contradicted
        flagged,true,flag,false
        sound,false,flag,false
        denied,true,snapshots,true
        late,true,snapshots,false
        late_afterwards,false,flag,false
        other_definition,false,snapshots,false
        silent,,,false
        dated,true,default_date,false
        blank,false,default_date,false

  - name: a_loan_finds_only_its_own_lenders_application
    model: loan_applications
    given:
      - input: ref('loans')
        format: csv
        rows: |
          lender_id,loan_id,application_id
          a,same_lender,1
          unknown,ambiguous,1
          unknown,only_one,2
          a,another_lenders,2
      - input: ref('input_applications')
        rows:
          - {lender_id: a, application_id: "1"}
          - {lender_id: b, application_id: "1"}
          - {lender_id: b, application_id: "2"}
    expect:
      rows:
        - {loan_id: same_lender, application_lender_id: a}
        - {loan_id: only_one, application_lender_id: b}

  - name: bands_close_on_their_own_side_and_unverified_income_is_a_category
    model: default_probit_sample
    given:
      - {input: "ref('cut_off')", rows: [{cut_off_date: 2012-08-01}]}
      - {input: "ref('probit_sample_share')", rows: [{sample_share: 1}]}
      - {input: "ref('place_conditions')", rows: []}
      - input: ref('selection_bands')
        format: csv
        rows: |
          dimension,band,upper_bound,includes_upper
          ltv,low,0.7,true
          ltv,high,,
          payment_to_income,light,0.4,false
          payment_to_income,heavy,,
      - input: ref('loans')
        format: csv
        rows: |
          lender_id,loan_id,contract_month,original_ltv,instalment
          a,on_the_cuts,2012-04-01,0.7,400
          a,unverified,2011-08-01,0.700001,400
          a,no_application,2012-08-01,,400
      - input: ref('default_flags')
        rows:
          - {lender_id: a, loan_id: on_the_cuts, is_defaulted: true}
          - {lender_id: a, loan_id: unverified, is_defaulted: false}
          - {lender_id: a, loan_id: no_application}
      - input: ref('loan_applications')
        rows:
          - {lender_id: a, loan_id: on_the_cuts, application_lender_id: a, application_id: x}
          - {lender_id: a, loan_id: unverified, application_lender_id: a, application_id: z}
      - input: ref('applicants')
        rows:
          - {lender_id: a, application_id: x, income_verification: verified, monthly_income: 1000}
          - {lender_id: a, application_id: z, income_verification: unverified}
    expect:
      format: csv
      rows: |
        loan_id,loan_age_months,ltv_band,income_verification,payment_to_income_band,is_fitted
        on_the_cuts,4,low,verified,heavy,true
        unverified,12,high,unverified,unverified,true
        no_application,0,,unknown,unknown,false

  - name: an_approved_application_stands_with_its_largest_loan
    model: approval_probit_sample
    given:
      - {input: "ref('cut_off')", rows: [{cut_off_date: 2012-08-01}]}
      - {input: "ref('probit_sample_share')", rows: [{sample_share: 1}]}
      - {input: "ref('place_conditions')", rows: []}
      - input: ref('applicants')
        format: csv
        rows: |
          lender_id,application_id,application_date,is_approved
          a,two_loans,2012-01-01,true
          a,no_contract,2012-01-01,true
          a,rejected,2012-01-01,false
          a,too_late,2012-08-02,true
      - input: ref('default_probit_sample')
        format: csv
        rows: |
          lender_id,loan_id,application_lender_id,application_id,original_amount,is_defaulted
          a,small,a,two_loans,10,true
          a,tall,a,two_loans,20,false
          a,odd,a,rejected,10,false
    expect:
      rows:
        - {application_id: two_loans, loan_id: tall}
        - {application_id: no_contract, loan_id: null}
        - {application_id: rejected, loan_id: null}

  - name: a_bin_includes_its_upper_end
    model: ltv_histogram
    overrides: {vars: {selection_histogram_width: 0.01}}
    given: &loans_by_ltv
      - input: ref('default_probit_sample')
        format: csv
        rows: |
          original_ltv,income_verification,is_defaulted
          0.7,verified,true
          0.695,unverified,false
          0.700001,verified,false
          0.7,verified,
    expect:
      format: csv
      rows: |
        income_verification,ltv_upper,n_loans
        all,0.7,3
        all,0.71,1
        verified,0.7,2
        verified,0.71,1
        unverified,0.7,1

  - name: default_rates_count_only_known_outcomes
    model: ltv_default_rates
    given: *loans_by_ltv
    expect:
      format: csv
      rows: |
        ltv_tenth,income_verification,n_loans,n_defaults
        60_to_70,verified,1,1
        60_to_70,unverified,1,0
        60_to_70,all,2,1
        70_to_80,verified,1,0
        70_to_80,all,1,0
        all,verified,2,1
        all,unverified,1,0
        all,all,3,1
