# The stress test and capital.
stress_defaults_follow_the_loans_pds:
  priority: low
  found: "At {list.lender_id}, the first year's defaults differ from what the loans' PDs imply. At {lender_id} they are {ratio:.0%} of it under {scenario:words}."
  affects: The stress test's new defaults. A book that is close to maturity does this, since loans repay before they default.
  do: Check those loans' terms and origination dates.
a_worse_scenario_costs_more:
  priority: medium
  found: "At {list.lender_id}, a harder scenario costs less than a milder one. At {lender_id} it is {scenario:words}."
  affects: That scenario may not be the stress that its name suggests.
  do: If you replaced it, compare its paths with the others' in scenarios.paths.
static_book_keeps_its_size:
  priority: medium
  found: "The static book shrinks at {list.lender_id}, because too few performing loans are left to copy. At {lender_id} it loses {share_lost:.0%}."
  affects: The static paths, the grid and the reverse stress test for those lenders, which are then closer to a run-off.
  do: Check term_months if the loans should not be maturing. Otherwise read the run-off.
stress_sample_is_close_to_the_book:
  priority: low
  found: "The sample of loans misses the whole book's stress loss at {list.lender_id}. At {lender_id} it is out by {error:.0%}."
  affects: The grid of shocks and the reverse stress test for those lenders. The named scenarios use every loan.
  do: Raise stress_sample_loans.
stress_grid_rises_with_the_shock:
  priority: low
  found: "In the grid of shocks, a larger shock gives a smaller loss at {list.lender_id}."
  affects: The grid for those lenders.
  do: Look in projection.evidence for an effect with an unexpected sign.
banks_agree_with_the_register:
  priority: high
  found: "The mortgages in banks/ and in the loan files disagree for {list.lender_id}. For {lender_id} they are {bank_mortgage_exposure:,.0f} and {exposure:,.0f}."
  affects: The CET1 ratios there set the losses of one book against the capital of another.
  do: Check the unit and date of banks/. If the loan files are a sample of the bank's book, set capital_scale_to_banks.
banks_are_the_registers_lenders:
  priority: medium
  found: "The lenders in banks/ and in the loan files do not match, for {list.lender_id}. For example, {lender_id} is missing from {missing_from}."
  affects: Those lenders have no CET1 ratio, and the combined ratio leaves them out.
  do: Give each bank the same bank_id in banks/ as its lender_id in the loan files.
mortgages_weigh_less_than_their_bank:
  priority: high
  found: "The mortgages alone outweigh the whole bank's risk-weighted assets at {list.lender_id}. At {lender_id} they are {share:.0%} of them."
  affects: Those lenders' CET1 ratios under stress.
  do: Check their capital_approach, and the unit of risk_weighted_assets, in banks/.
