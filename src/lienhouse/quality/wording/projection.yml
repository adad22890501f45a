# Scenarios and the projection.
scenarios_fit_the_book:
  priority: medium
  found: "There is doubt over {count:scenario}. For {scenario}: {warning:sentence}"
  affects: The losses under those scenarios, and the provision if they carry weight in it.
  do: Read the warnings in scenarios.catalogue, and correct the files in scenarios/ or macro/.
live_loans_have_figures:
  priority: high
  touches: exposure
  found: "There is no PD or loss for {sum.n_without:live loan} at {list.lender_id}. {reason:sentence}"
  affects: The provision, the stress loss and capital leave those loans out, so they are too low.
  do: Supply what null_reason in projection.loans asks for.
projection_rests_on_the_book:
  priority: high
  touches: exposure
  found: "The files hold too few defaults or losses to fit both PD and LGD, so the figures for {sum.n_loans:loan} rest on assumptions in whole or in part."
  affects: The level of the provision and of the stress loss comes from those assumptions, and could be too high or too low.
  do: Add a longer history with realised losses, or set projection_moves.csv and projection_costs.csv in assumptions/ to your market.
projected_loans_have_their_terms:
  priority: medium
  touches: exposure
  found: "Something that the model needs is missing for {sum.n_loans:live loan}. For {n_loans:loan}, it assumes {assumed}."
  affects: Those loans' PDs and losses are less reliable.
  do: Read `assumptions` in projection.drivers, and add the missing columns or series.
priors_suit_the_country:
  priority: medium
  found: "The book's history says little about {n_terms_from_us_priors:term} of the model, so loans in {list.country} take estimates from US loans."
  affects: How far losses respond to house prices, unemployment and loan terms, and so mainly the stress loss.
  do: Review those terms in projection.evidence, and put your own priors in assumptions/projection_terms.csv.
scenarios_stay_within_the_fit:
  priority: medium
  found: "The economy goes beyond anything in the book's history in these scenarios: {list.scenario:words}."
  affects: Losses there are extrapolated, and could be well out in either direction.
  do: Read them as an order of magnitude, and hold them against the losses of a real crisis.
projection_passes_backtests:
  priority: high
  found: "The model was too optimistic in its latest back-tests. The {outcome} rate was {happened:.1%}, against {projected:.1%} projected."
  affects: The provision and the stress loss may be too low.
  do: Look at the back-tests by year and lender, and consider an overlay until the model is corrected.
repayments_are_reported:
  priority: medium
  found: "Many loans leave the book with no exit_reason at {list.lender_id}. At {lender_id} it is {share_unknown:.0%} of those that left."
  affects: They count as sold. If they repaid, loans are projected to stay too long and lifetime losses are too high.
  do: Give each loan an exit_reason in its last report.
