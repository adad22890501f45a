unit_tests:
  - name: each_effect_is_a_difference_between_two_valuations
    model: provision_loan_movements
    given:
      - input: ref('provision_periods')
        rows: [{reporting_month: 2020-06-01, opening_month: 2020-03-01, is_archived: false, is_computed: true}]
      - input: ref('input_archived_loans')
        format: csv
        rows: |
          reporting_month,lender_id,loan_id,standard,stage,model_allowance,overlay
          2020-03-01,A,moved,ifrs9,1,10,1
          2020-03-01,A,stayed,ifrs9,2,40,0
          2020-03-01,A,repaid,ifrs9,1,5,2
          2020-03-01,A,lost,ifrs9,3,100,0
          2020-03-01,A,sold,ifrs9,1,3,0
          2020-03-01,A,gone,ifrs9,1,4,0
          2020-06-01,A,stayed,ifrs9,2,999,0
      - input: ref('provision_loans')
        format: csv
        rows: |
          lender_id,loan_id,standard,stage,model_stage,model_allowance,overlay
          A,moved,ifrs9,2,2,67,3
          A,stayed,ifrs9,2,2,38,0
          A,new,ifrs9,1,1,8,1
      - input: ref('revalue_loans')
        format: csv
        rows: |
          reporting_month,lender_id,loan_id,is_same_model,old_expected_loss_12m,old_expected_loss_lifetime,new_expected_loss_lifetime
          2020-06-01,A,moved,false,20,60,62
          2020-06-01,A,stayed,true,20,35,
      - input: ref('provision_exits')
        format: csv
        rows: |
          lender_id,loan_id,month,outcome
          A,repaid,2020-04-01,repaid
          A,lost,2020-06-01,written_off
          A,sold,2020-05-01,sold
          A,gone,2020-07-01,repaid
    expect:
      format: csv
      rows: |
        loan_id,outcome,opening,remeasurement,new_loans,repaid,written_off,other_exits,risk,scenarios,model,overlays,closing
        moved,transferred,11,50,0,0,0,0,0,2,5,2,70
        stayed,stayed,40,0,0,0,0,0,-5,3,0,0,38
        new,new,0,0,8,0,0,0,0,0,0,1,9
        repaid,repaid,7,0,0,-5,0,0,0,0,0,-2,0
        lost,written_off,100,0,0,0,-100,0,0,0,0,0,0
        sold,sold,3,0,0,0,0,-3,0,0,0,0,0
        gone,no_longer_reported,4,0,0,0,0,-4,0,0,0,0,0

  - name: stored_movements_stand_only_if_their_archive_opened_from_the_one_before
    model: provision_periods
    given:
      - {input: ref('scenario_book'), rows: [{reporting_month: 2020-12-01}]}
      - input: ref('input_archives')
        format: sql
        rows: |
          select 'archives' as output,
              to_json({reporting_month: month, archive_id: id, opening_id: opening, has_loans: true}) as record
          from (values ('2020-03-01', 'a', null), ('2020-06-01', 'b', 'a'), ('2020-09-01', 'c', 'a'), ('2020-12-01', 'd', 'c'))
              as archives (month, id, opening)
    expect:
      format: csv
      rows: |
        reporting_month,opening_month,is_archived,is_computed
        2020-03-01,,true,false
        2020-06-01,2020-03-01,true,false
        2020-09-01,2020-06-01,true,true
        2020-12-01,2020-09-01,false,true

  - name: a_workout_that_ends_with_a_loss_is_a_write_off_even_with_no_exit_reason
    model: provision_exits
    given:
      - input: ref('loans')
        format: csv
        rows: |
          loan_id,exit_month,exit_reason,resolution_date,realised_loss,is_in_default,last_balance,last_balance_month
          liquidated,2020-01-01,liquidated,2020-06-15,0,true,5,2020-01-01
          sold,2020-01-01,sold,,,true,5,2020-01-01
          lost,,,2020-06-15,9,true,5,2020-01-01
          whole,,,2020-06-15,0,true,5,2020-01-01
          zero,,,,,false,0,2020-02-01
          open,,,,,false,5,2020-02-01
    expect:
      format: csv
      rows: |
        loan_id,month,outcome
        liquidated,2020-01-01,written_off
        sold,2020-01-01,sold
        lost,2020-06-01,written_off
        whole,2020-06-01,repaid
        zero,2020-02-01,repaid
