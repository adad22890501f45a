seeds:
  - name: household_scenarios
    description: >
      One row per set and scenario: cumulative shocks in percent, and in points for the rate. A set is named for
      its country; EA is the euro area. Figures from Valderrama (2023), for 2021 to the end of 2023.
    config:
      column_types:
        scenario_set: varchar
        scenario: varchar
        rate_pct: double
        income_pct: double
        food_pct: double
        energy_pct: double
        inflation_pct: double
    columns:
      - name: scenario_set
        description: The country that the scenario was drawn up for, or EA for the euro area.
      - name: scenario
        description: The name of the scenario. `initial` has no shock.
      - name: rate_pct
        description: The rise in interest rates, in percentage points.
      - name: income_pct
        description: The total change in nominal household income, in percent.
      - name: food_pct
        description: The total change in food prices, in percent.
      - name: energy_pct
        description: The total change in energy prices, in percent.
      - name: inflation_pct
        description: The total change in consumer prices, in percent. It applies to rent and other consumption.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_set, scenario]}}
      - every_row:
          name: household_scenarios_are_complete_and_initial_has_no_shock
          arguments:
            satisfies: >
              scenario_set is not null and scenario is not null and rate_pct between -100 and 100
              and income_pct > -100 and food_pct > -100 and energy_pct > -100 and inflation_pct > -100
              and (scenario != 'initial' or [rate_pct, income_pct, food_pct, energy_pct, inflation_pct] = [0, 0, 0, 0, 0])

  - name: household_gap_assumptions
    description: >
      One row per item that a survey may lack. A household without the item gets value plus income_share times its
      gross income. A blank row assumes nothing, which is how every row is shipped.
    config:
      column_types: {item: varchar, value: double, income_share: double}
    columns:
      - name: item
        description: The survey item to stand in for, such as utilities or mortgage_floating_share.
      - name: value
        description: The value to assume where the item is missing. Amounts are yearly, and shares are fractions.
      - name: income_share
        description: >
          The fraction of the household's gross income to add to that value. It applies only to spending and disposable
          income.
    data_tests:
      - unique_key: {arguments: {columns: [item]}}
      - every_row:
          name: household_gap_assumptions_name_known_items_with_possible_values
          arguments:
            satisfies: >
              case
                when item in ('food', 'utilities', 'rent', 'other_consumption', 'disposable_income')
                  then coalesce(value, 0) >= 0 and coalesce(income_share, 0) between 0 and 1
                when item in ('mortgage_floating_share', 'consumer_floating_share', 'main_residence_share')
                  then coalesce(value, 0) between 0 and 1 and income_share is null
                when item in ('adults', 'children', 'original_amount_to_balance')
                  then coalesce(value, 0) >= 0 and income_share is null
                when item = 'benchmark_at_origination_pct' then income_share is null
              end

  - name: household_ageing
    description: >
      One row of growth targets from the survey year to base_year, in percent, and in points for the rate. A blank
      target ages nothing, which is how the row is shipped.
    config:
      column_types:
        base_year: integer
        income_pct: double
        debt_pct: double
        real_consumption_pct: double
        food_pct: double
        energy_pct: double
        inflation_pct: double
        rate_pct: double
    columns:
      - name: base_year
        description: The year to which the survey is brought forward.
      - name: income_pct
        description: The total growth of household income since the survey, in percent.
      - name: debt_pct
        description: The total growth of household debt since the survey, in percent.
      - name: real_consumption_pct
        description: The total growth of real consumption since the survey, in percent.
      - name: food_pct
        description: The total change in food prices since the survey, in percent.
      - name: energy_pct
        description: The total change in energy prices since the survey, in percent.
      - name: inflation_pct
        description: The total change in consumer prices since the survey, in percent.
      - name: rate_pct
        description: The change in floating interest rates since the survey, in percentage points.
    data_tests:
      - every_row:
          name: household_ageing_is_one_row_of_possible_targets
          arguments:
            satisfies: >
              (select count(*) from {{ ref('household_ageing') }}) = 1
              and least(income_pct, debt_pct, real_consumption_pct, food_pct, energy_pct, inflation_pct, 0) > -100

  - name: living_cost_policies
    description: >
      One row per policy that pays a yearly transfer, shields part of the rise in food and energy prices, or cuts
      fuel prices and electricity VAT, for households up to an income tercile. The shares are of spending on
      utilities. `assumed` names the figures that have no source.
    config:
      column_types:
        policy: varchar
        test: varchar
        max_tercile: integer
        transfer: double
        shield_pct: double
        fuel_cut_pct: double
        fuel_share_pct: double
        electricity_vat_pct: double
        reduced_vat_pct: double
        electricity_share_pct: double
        assumed: varchar
    columns:
      - name: policy
        description: The name of the policy.
      - name: test
        description: >
          The ratio on which the policy is judged: dsti, dsecti or dstcti.
      - name: max_tercile
        description: The highest income tercile that receives the support, from 1 for the poorest to 3 for everyone.
      - name: transfer
        description: The yearly payment to each household that qualifies.
      - name: shield_pct
        description: The percentage of the rise in food and energy bills that the policy pays.
      - name: fuel_cut_pct
        description: The cut in fuel prices, in percent.
      - name: fuel_share_pct
        description: The percentage of spending on utilities that goes on fuel.
      - name: electricity_vat_pct
        description: The rate of VAT on electricity without the policy, in percent.
      - name: reduced_vat_pct
        description: The rate of VAT on electricity under the policy, in percent.
      - name: electricity_share_pct
        description: The percentage of spending on utilities that goes on electricity.
      - name: assumed
        description: A note of the figures in the row that are assumptions, because the study does not give them.
    data_tests:
      - every_row:
          name: living_cost_policies_are_complete_and_possible
          arguments:
            satisfies: >
              policy is not null and test in ('dsti', 'dsecti', 'dstcti') and max_tercile between 1 and 3
              and transfer >= 0 and shield_pct between 0 and 100 and fuel_cut_pct between 0 and 100
              and reduced_vat_pct between 0 and electricity_vat_pct
              and fuel_share_pct >= 0 and electricity_share_pct between 0 and 100 - fuel_share_pct

  - name: mortgage_policies
    description: >
      One row per policy that relieves interest on floating mortgages. A household qualifies from min_dsti_pct, or
      above rising_dsti_pct after a rise of min_dsti_rise_pct points. A blank cap is none. `assumed` names the
      figures that have no source.
    config:
      column_types:
        policy: varchar
        test: varchar
        payer: varchar
        main_residence_only: boolean
        max_original_amount: double
        includes_max_amount: boolean
        max_income: double
        min_dsti_pct: double
        rising_dsti_pct: double
        min_dsti_rise_pct: double
        waived_rise_pct: double
        subsidy_pct: double
        benchmark_pct: double
        benchmark_margin_pct: double
        assumed: varchar
    columns:
      - name: policy
        description: The name of the policy.
      - name: test
        description: >
          The ratio on which the policy is judged: dsti, dsecti or dstcti.
      - name: payer
        description: >
          Who bears the cost: state or banks.
      - name: main_residence_only
        description: Whether only loans on the household's main residence qualify.
      - name: max_original_amount
        description: The limit on a qualifying loan's original amount. A blank sets no limit.
      - name: includes_max_amount
        description: Whether a loan of exactly that amount qualifies.
      - name: max_income
        description: The highest yearly gross income that qualifies. A blank sets no limit.
      - name: min_dsti_pct
        description: A household qualifies if debt service takes at least this percentage of its income.
      - name: rising_dsti_pct
        description: A household also qualifies above this percentage, if its ratio has risen by min_dsti_rise_pct.
      - name: min_dsti_rise_pct
        description: The rise in debt service over income that goes with rising_dsti_pct, in percentage points.
      - name: waived_rise_pct
        description: The percentage of the scenario's rise in interest that is waived.
      - name: subsidy_pct
        description: >
          The percentage that is paid of the benchmark rate's rise since origination, beyond benchmark_margin_pct.
      - name: benchmark_pct
        description: The benchmark interest rate in the base year, in percent.
      - name: benchmark_margin_pct
        description: The part of the benchmark's rise that the household bears alone, in percentage points.
      - name: assumed
        description: A note of the figures in the row that are assumptions, because the study does not give them.
    data_tests:
      - every_row:
          name: mortgage_policies_are_complete_and_possible
          arguments:
            satisfies: >
              policy is not null and test in ('dsti', 'dsecti', 'dstcti') and payer in ('state', 'banks')
              and main_residence_only is not null and min_dsti_pct >= 0
              and (max_original_amount is null or includes_max_amount is not null)
              and (rising_dsti_pct is null) = (min_dsti_rise_pct is null)
              and waived_rise_pct between 0 and 100 and subsidy_pct between 0 and 100
              and (subsidy_pct = 0 or benchmark_pct + benchmark_margin_pct is not null)

  - name: household_credit_risk
    description: >
      One row per kind of loan: the PDs to use where the survey supports no logit, and the LGD of a bank that gives
      none. From Valderrama (2023), but for what `assumed` names.
    config:
      column_types: {kind: varchar, pd_unflagged_pct: double, pd_flagged_pct: double, lgd_pct: double, assumed: varchar}
    columns:
      - name: kind
        description: >
          The kind of loan: mortgage or consumer.
      - name: pd_unflagged_pct
        description: The probability of arrears of a household that is not financially vulnerable, in percent.
      - name: pd_flagged_pct
        description: The probability of arrears of a financially vulnerable household, in percent.
      - name: lgd_pct
        description: The LGD of a bank that does not give its own, in percent.
      - name: assumed
        description: A note of the figures in the row that are assumptions, because the study does not give them.
    data_tests:
      - every_row:
          name: household_credit_risk_has_both_kinds_in_percent
          arguments:
            satisfies: >
              (select list(kind order by kind) from {{ ref('household_credit_risk') }}) = ['consumer', 'mortgage']
              and pd_unflagged_pct >= 0 and pd_flagged_pct between pd_unflagged_pct and 100 and lgd_pct between 1 and 100

  - name: reverse_stress_targets
    description: >
      One row per question for the reverse stress test: from this scenario, what shock puts this share at risk?
    config:
      column_types: {scenario: varchar, test: varchar, measure: varchar, target_share_pct: double}
    columns:
      - name: scenario
        description: The household scenario to start from.
      - name: test
        description: >
          The ratio that puts a household at risk: dsti, dsecti or dstcti.
      - name: measure
        description: >
          What the share is a share of: households, mortgage_debt or consumer_debt.
      - name: target_share_pct
        description: The share at risk to reach, in percent.
    data_tests:
      - every_row:
          name: reverse_stress_targets_name_a_test_a_measure_and_a_percentage
          arguments:
            satisfies: >
              scenario is not null and test in ('dsti', 'dsecti', 'dstcti')
              and measure in ('households', 'mortgage_debt', 'consumer_debt') and target_share_pct between 1 and 100
