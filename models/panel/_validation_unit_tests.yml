unit_tests:
  - name: eba_default_needs_material_arrears_and_ends_after_probation
    model: eba_episodes
    overrides:
      vars:
        eba_absolute_threshold: 100
        eba_relative_threshold: 0.01
        eba_days: 90
        eba_probation_months: 3
        eba_forborne_probation_months: 12
    given:
      - input: ref('loan_observations')
        format: csv
        rows: |
          lender_id,loan_id,previous_month,month,balance,days_past_due,overdue_amount,is_unlikely_to_pay,is_forborne,exit_reason,previous_balance
          A,twice,,2020-01-01,1000,90,300,,,,
          A,twice,2020-01-01,2020-02-01,990,120,400,,,,
          A,twice,2020-02-01,2020-03-01,980,0,0,,,,
          A,twice,2020-03-01,2020-04-01,970,0,0,,,,
          A,twice,2020-04-01,2020-05-01,960,0,0,,,,
          A,twice,2020-05-01,2020-06-01,950,0,0,true,,,
          A,exactly_100,,2020-01-01,1000,120,100,,,,
          A,exactly_1_pct,,2020-01-01,50000,120,500,,,,
          A,material_late,,2020-01-01,50000,120,400,,,,
          A,material_late,2020-01-01,2020-02-01,50000,150,600,,,,
          A,forborne,,2020-01-01,1000,120,400,,,,
          A,forborne,2020-01-01,2020-02-01,1000,0,0,,true,,
          A,forborne,2020-02-01,2020-12-01,1000,0,0,,true,,
          A,forborne,2020-12-01,2021-01-01,1000,0,0,,true,,
          A,liquidated,,2020-01-01,1000,0,0,,,,
          A,liquidated,2020-01-01,2020-02-01,0,,,,,liquidated,1000
    expect:
      format: csv
      rows: |
        loan_id,episode,default_month,reason,exposure,cure_month
        twice,1,2020-02-01,material_arrears,990,2020-05-01
        twice,2,2020-06-01,unlikely_to_pay,950,
        forborne,1,2020-01-01,material_arrears,1000,2021-01-01
        liquidated,1,2020-02-01,liquidated,1000,
