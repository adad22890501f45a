models:
  - name: capital_loans
    config: {alias: loans}
    description: >
      One row per live loan: its CRR3 risk weights under both approaches, and what the NPL backstop asks of it. Weights
      are fractions.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id]}}
    columns:
      - {name: lender_id, data_type: varchar, description: "The lender."}
      - {name: loan_id, data_type: varchar, description: "The loan."}
      - {name: exposure, data_type: double, description: "Its balance."}
      - {name: exposure_class, data_type: varchar, description: "residential, income_producing, no_property_value or defaulted, as in the seed standardised_weights."}
      - {name: property_value, data_type: double, description: "The loan's share of its property's value, as capital_property_value chooses it."}
      - {name: ltv, data_type: double, description: "The balance and prior liens over that value."}
      - {name: long_run_pd, data_type: double, description: "Its one-year PD averaged over the economies of the last twenty years, before the floor. 1 in default."}
      - {name: downturn_lgd, data_type: double, description: "Its LGD under capital_downturn_scenario, before the floor."}
      - {name: standardised_risk_weight, data_type: double, description: "Under Articles 125 and 127."}
      - {name: irb_risk_weight, data_type: double, description: "From the floored PD and LGD. In default, 12.5 times the excess of the downturn LGD over the allowance's share of the balance."}
      - {name: standardised_assets, data_type: double, description: "The weight times the balance net of the model's allowance."}
      - {name: irb_assets, data_type: double, description: "The weight times the balance."}
      - {name: irb_expected_loss, data_type: double, description: "The floored PD times the floored LGD times the balance. In default, the model's allowance."}
      - {name: allowance, data_type: double, description: "Under IFRS 9, with overlays."}
      - {name: non_performing_year, data_type: integer, description: "The year of its default that it is in, from 1."}
      - {name: is_in_backstop, data_type: boolean, description: "Whether it was granted on or after npl_backstop_from."}
      - {name: backstop_cover, data_type: double, description: "The least cover that the backstop's calendar gives, whatever the loan's date. Null if its default has no date."}
      - {name: backstop_shortfall, data_type: double, description: "The part of that cover which the allowance does not give."}
      - {name: null_reason, data_type: varchar, description: "Why it has no weights."}

  - name: capital_lenders
    config: {alias: lenders}
    description: >
      One row per lender with live loans: the risk-weighted assets of its mortgages, with the output floor, the
      deductions from CET1, and the bank's own figures from banks/.
    constraints: [{type: primary_key, columns: [lender_id]}]
    columns:
      - {name: lender_id, data_type: varchar, description: "The lender."}
      - {name: approach, data_type: varchar, description: "standardised or irb: from banks/, or else the setting capital_approach."}
      - {name: n_loans, data_type: bigint, description: "Its live loans."}
      - {name: exposure, data_type: double, description: "The balance of those that have weights."}
      - {name: allowance, data_type: double, description: "Their IFRS 9 allowance."}
      - {name: standardised_assets, data_type: double, description: "Their risk-weighted assets under the standardised approach."}
      - {name: irb_assets, data_type: double, description: "And under IRB, before the output floor."}
      - {name: rules_year, data_type: integer, description: "The year whose output floor applies."}
      - {name: output_floor, data_type: double, description: "That floor, as a fraction of standardised_assets."}
      - {name: floored_irb_assets, data_type: double, description: "The greater of irb_assets and the floor."}
      - {name: fully_floored_irb_assets, data_type: double, description: "The same under the floor's final level."}
      - {name: risk_weighted_assets, data_type: double, description: "standardised_assets or floored_irb_assets, by its approach."}
      - {name: irb_expected_loss, data_type: double, description: "The IRB expected loss."}
      - {name: irb_shortfall, data_type: double, description: "Its excess over the allowance, which an IRB lender deducts from CET1."}
      - {name: backstop_cover, data_type: double, description: "The least cover of the defaulted loans that fall under the NPL backstop."}
      - {name: backstop_shortfall, data_type: double, description: "The deduction from CET1: their shortfalls, loan by loan."}
      - {name: backstop_shortfall_on_all_loans, data_type: double, description: "The deduction if loans granted before npl_backstop_from fell under it too."}
      - {name: bank_mortgage_exposure, data_type: double, description: "Its mortgage_exposure in banks/."}
      - {name: scale, data_type: double, description: "What the register's figures are multiplied by in the CET1 path. 1 unless capital_scale_to_banks is set."}
      - {name: bank_risk_weighted_assets, data_type: double, description: "The whole bank's, from banks/."}
      - {name: pre_provision_profit, data_type: double, description: "Its yearly profit before impairment on these mortgages, from banks/."}
      - {name: cet1, data_type: double, description: "Its CET1 capital from banks/, which is taken to be net of today's deductions."}
      - {name: cet1_ratio, data_type: double, description: "cet1 over bank_risk_weighted_assets."}
      - {name: capital_note, data_type: varchar, description: "What is missing or at odds in its figures."}
