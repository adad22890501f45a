# Loans, defaults and series.
definition_names_distinct:
  priority: medium
  found: "The seed arrears_definitions uses a built-in definition's name: {list.definition}."
  affects: Defaults under the two definitions are mixed together.
  do: Rename the row in assumptions/arrears_definitions.csv.
ltv_plausible:
  priority: high
  touches: exposure
  found: "The original LTV is under 0.5% or over 300% for {sum.n_loans:loan}, such as {such_as} at {lender_id}."
  affects: Those loans' PDs, losses and risk weights follow from that LTV.
  do: Check the unit of their property values, and that LTVs are given in percent.
loans_vanish:
  priority: medium
  touches: exposure
  found: "Reports stop with no exit for {sum.n_loans:loan}, such as {such_as} at {lender_id}."
  affects: They are not in the live book. If they are still owed the provision misses them, and if they defaulted PDs are too low.
  do: Give each an exit_reason in its last report, or add its later reports.
live_status_current:
  priority: high
  touches: exposure
  found: "The last known arrears status or balance is over three months old for {sum.n_loans:live loan}, such as {such_as} at {lender_id}."
  affects: They are staged and valued on those old figures, so recent arrears are missed.
  do: Fill in their balance and days past due in the latest report.
zero_losses_believed:
  priority: low
  found: "A realised loss of zero was taken as blank for {sum.n_loans:loan} with no finished workout, such as {such_as} at {lender_id}."
  affects: If those were real workouts with no loss, LGD is too high.
  do: Leave the loss blank where there was none to record, and give a real workout its resolution_date.
reported_after_exit:
  priority: high
  touches: exposure
  found: "Reports continue after the exit for {sum.n_loans:loan}, such as {such_as} at {lender_id}."
  affects: They count as having left, so any that are still owed are missing from the book and the provision.
  do: Remove the exit_reason if it is wrong. If an identifier was used again, give the new loan its own.
index_covers_origination:
  priority: high
  touches: exposure
  found: "No house price index covers the place and date of origination of {sum.n_loans:loan}, such as {such_as} at {lender_id}."
  affects: Their property values cannot be indexed from origination, so their current LTVs and losses are less reliable.
  do: Add a longer index, or one for their country, to macro/.
regional_index_found:
  priority: medium
  touches: exposure
  found: "There is no regional house price index for {list.region}."
  affects: The country's index is used there, so current LTVs miss any local rise or fall.
  do: Add the index to macro/, or check that the region's code is the one that the index uses.
regional_index_is_current:
  priority: medium
  touches: exposure
  found: "The house price index ends early for {list.geo}. That for {geo} ends with the quarter from {quarter:month}."
  affects: Properties there keep that quarter's value, so current LTVs miss every move since.
  do: Bring the index up to date in macro/, or remove it so that the country's is used.
shared_property_agrees:
  priority: medium
  found: "Loans that share a property identifier disagree on its region or value, in {count:case} such as {property_id}."
  affects: The value is split between those loans. If they are on different properties, their LTVs and losses are too high.
  do: If lenders number their properties separately, set property_ids_span_lenders to false.
default_after_origination:
  priority: low
  found: "The default is dated before the contract for {sum.n_loans:loan}, such as {such_as} at {lender_id}."
  affects: Default rates by age and vintage are distorted by those loans.
  do: Check their origination and default dates.
default_has_exposure:
  priority: low
  found: "No balance is known at or before the default of {sum.n_loans:loan}, such as {such_as} at {lender_id}."
  affects: Those defaults are left out of any LGD that is measured on exposure.
  do: Give their balance in the month of default.
price_index_hole:
  priority: medium
  found: "The house price index has gaps for {list.geo}. That for {geo} lacks {n_missing:quarter}, from {first_missing:month}."
  affects: Loans granted in a gap have no indexed value, and price growth across it is unknown.
  do: Fill the gaps in macro/.
price_index_jump:
  priority: low
  found: "The house price index moves sharply in {count:quarter}, in {list.geo}. For example, {geo} moves by {change:+.0%} in the quarter from {quarter:month}."
  affects: If a move is an error, current LTVs are wrong for loans granted there before it. Later loans are not affected.
  do: Check the index at those dates. If the moves are real, raise check_max_price_move.
price_index_break:
  priority: high
  touches: exposure
  found: "The series {series} for {geo} moves by {change:+.0%} in {quarter}, as it would on a change of base."
  affects: Its earlier values are not used, so older loans there have no indexed value.
  do: Put the series on one base. If the move is real, list it in confirmed_price_moves, as in [IE 2022Q1].
series_hole:
  priority: low
  found: "There are gaps in {list.series}. For {geo}, {series} lacks {n_missing:quarter}."
  affects: Fits that use those series have less to go on in those quarters.
  do: Fill the gaps in macro/.
loans_renumbered:
  priority: medium
  touches: exposure
  found: "New identifiers seem to have been given to {sum.n_loans:loan}. For example, {such_as} at {lender_id} becomes {becomes}."
  affects: Each counts once in the live book, but its earlier arrears and defaults are not linked to it.
  do: Give the old identifier or lender its new name under `codes` in mapping.yml.
loans_listed_twice:
  priority: high
  touches: exposure
  found: "The same loan seems to be listed twice in {sum.n_loans:case}. For example, {such_as} of {lender_id} in {file} matches a loan of {other_lender_id} in {other_file}."
  affects: Both copies are counted, so the book and the provision are too high.
  do: Give the seller's copy an exit_reason, or leave it out with `skip_rows` in mapping.yml.
