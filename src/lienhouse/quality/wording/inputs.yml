# The files, and each lender's reports.
rows_rejected:
  priority: low
  found: "The build rejected {sum.n_rejected:row} of {list.file}."
  affects: Those rows are left out of every figure. A rejected loan takes its balance and its allowance with it.
  do: Read the reasons in quality.rejected_rows, correct the files and build again.
values_nulled:
  priority: low
  found: "The build blanked {sum.n_values:implausible value} of {list.column_name} in {list.file}."
  affects: Those loans are treated as if the value had not been given.
  do: Read the reasons in quality.nulled_values. If a whole column is in another unit, give it `units` in mapping.yml.
files_read_as_they_are:
  priority: medium
  found: "There is doubt over how {list.file} should be read. For {file}: {note:sentence}"
  affects: Any figure that rests on a file that was passed over or misread.
  do: Read quality.intake_notes, and settle each case in mapping.yml.
rows_restated:
  priority: low
  found: "A later file replaced {sum.n_superseded:row} of {list.file}."
  affects: The figures use the later rows. That is right if they are corrections.
  do: If the wrong file won, give the other a higher `version` in mapping.yml.
month_missing:
  priority: low
  found: "Reports are missing for {list.lender_id}. For example, {lender_id} has none between {previous_month:month} and {month:month}."
  affects: Arrears that began and ended within a gap are not seen, so PDs may be a little low.
  do: Add the missing reports to snapshots/.
lender_missing:
  priority: high
  touches: exposure
  found: "Reports stop early for {list.lender_id}, with {sum.n_open:loan} still open. The last from {lender_id} is for {last_month:month}."
  affects: Those loans enter the provision and the stress test with the balances and arrears of their last report.
  do: Add the later reports. If the loans were sold or repaid, give them an exit_reason.
lender_without_snapshots:
  priority: medium
  found: "There is no monthly report for {list.lender_id}, although the loan list has {sum.n_loans:loan} from there."
  affects: Those loans have no balance, so they are in neither the live book nor the provision.
  do: Add the reports, or check that the lender's name is the same in loans/ and snapshots/.
loan_count_jump:
  priority: medium
  touches: exposure
  found: "New loans and exits do not explain the number of loans in {count:report}. At {lender_id} it went from {previous_n_open:,.0f} to {n_loans:,.0f} in {month:month}."
  affects: If a file is incomplete, the book is understated in that month, and the missing loans' defaults are not seen.
  do: Check that those months' files are whole, and that loans that left have an exit_reason.
balance_jump:
  priority: high
  touches: exposure
  found: "Balances jump in {count:report}. At {lender_id} they moved by {balance_change:+.0%} in {month:month}, relative to the amounts granted."
  affects: Exposure, current LTV and losses are wrong for those months if the unit or the meaning of the balance changed.
  do: Compare that report with the one before. If its unit differs, give the file `units` in mapping.yml.
status_unknown:
  priority: high
  touches: exposure
  found: "Many loans have no arrears status in {count:report}. At {lender_id} it is {unknown_share:.0%} of loans in {month:month}."
  affects: Arrears among those loans are not seen, so stages 2 and 3 and the provision may be too low.
  do: Fill in days_past_due. If a blank means that the loan is up to date, map it to 0 under `codes` in mapping.yml.
repaid_without_exit:
  priority: high
  found: "Loans with a zero balance stay in the reports of {list.lender_id}. At {lender_id} they are {share_at_zero:.0%} of the open rows."
  affects: They count as performing loans, so PDs and the provision come out too low.
  do: Give repaid loans an exit_reason, and drop their later rows.
reported_before_origination:
  priority: low
  found: "A loan is reported before it was granted in {sum.n_before_origination:case}, at {list.lender_id}."
  affects: Those loans' ages and indexed values may be wrong.
  do: Check their origination dates, and that day and month have not been swapped.
small_book_balance_unit:
  priority: high
  found: "At {lender_id}, balances are {balance_ratio:.3g} times the amounts granted in {month:month}."
  affects: If they are in cents or thousands, that lender's exposure, LTVs and provision are wrong.
  do: Check the unit, and give the file `units` in mapping.yml if it differs from the loan list's.
amount_unit:
  priority: high
  found: "The median loan of {lender_id} in {source_file} is {median_amount:,.0f}, which is {ratio:.3g} times the country's."
  affects: If it is in another unit or currency, the book, the provision and the stress loss are all wrong.
  do: Give the file `units` in mapping.yml, or give its loans a currency.
one_currency:
  priority: high
  found: "The median loan in {country} is {ratio:.0f} times that in another country, as it would be in another currency."
  affects: Every total would then add different currencies together.
  do: Give the loans a currency column, and set exchange_rates.
ltv_agrees_with_value:
  priority: medium
  found: "The stated LTV is more than 5 points from the amount over the property value for {sum.n_disagreeing:loan} at {list.lender_id}."
  affects: The property value is used. If it is the wrong one of the two, those loans' LTVs and losses are wrong.
  do: Check which is right, and whether the stated LTV includes other loans on the property.
arrears_fit_calendar:
  priority: medium
  found: "Days past due are impossible for {sum.n_loans:loan} in {list.file}. For example, loan {loan_id} has {days_past_due:,.0f} on line {line:.0f}."
  affects: Those reports count as having no status, so any real arrears in them are missed.
  do: List a placeholder such as 9999 under `missing` in mapping.yml. If days were read as months_past_due, correct `columns`.
arrears_spike:
  priority: medium
  found: "Days past due leap and fall back for {sum.n_loans:loan} in {list.file}. For example, loan {loan_id} has {days_past_due:,.0f} on line {line:.0f}."
  affects: Those reports are believed. If they are errors, they add defaults that cure at once, which raises PD and lowers LGD.
  do: If the value is a placeholder, blank it under `codes` in mapping.yml.
arrears_leap:
  priority: high
  touches: exposure
  found: "Days past due leap to 90 or more in the latest report for {sum.n_loans:loan} in {list.file}. For example, loan {loan_id} has {days_past_due:,.0f} on line {line:.0f}."
  affects: Those loans are in stage 3. If the figures are errors, the provision is too high.
  do: If the value is a placeholder, blank it under `codes` in mapping.yml.
arrears_vanish:
  priority: high
  touches: exposure
  found: "Nearly all of the loans that were 60 days or more past due at {lender_id} are up to date in {month:month}, in {file}: {n_loans:loan}."
  affects: If that report's arrears were filled with zeros, cures are overstated and the provision is too low.
  do: Check its days past due, and leave them blank where they are not known.
arrears_unit:
  priority: high
  found: "The days past due of {list.lender_id} look like months, for example in {file}."
  affects: Most arrears and defaults are then missed, and the provision is far too low.
  do: Give the column as months_past_due under `columns` in mapping.yml.
loan_balance_unit:
  priority: high
  found: "The balance is out of all proportion to the amount granted, or looks like a placeholder, for {sum.n_loans:loan} in {list.file}. For example, loan {loan_id} has {balance:,.2f} on line {line:.0f}."
  affects: Such a balance is used as it is, so it distorts the book and the provision if it is the loan's latest.
  do: Give the file `units` in mapping.yml, or list a placeholder under `missing`.
month_repeated:
  priority: high
  touches: exposure
  found: "The report of {lender_id} for {month:month}, in {file}, repeats the one before for {n_loans:loan}."
  affects: If an old file was sent under a new date, that month's balances and arrears are out of date.
  do: Replace the file, or set `ignore` for it in mapping.yml.
balances_run_backwards:
  priority: high
  touches: exposure
  found: "The balances of {n_loans:loan} at {lender_id} rise in {month:month}, in {file}, although they usually fall."
  affects: If an earlier month's file was sent under a new date, the book's balances and arrears are out of date.
  do: Replace the file, or set `ignore` for it in mapping.yml. If interest was added to the loans that month, nothing is needed.
last_report_follows:
  priority: high
  touches: exposure
  found: "The latest report of {lender_id} is dated {month:month}, in {file}, but the one before it is of {previous_month:month}."
  affects: That date sets the loans' ages, remaining terms and house prices. If its year is mistyped, every projected figure is wrong.
  do: Correct the date, or add the reports in between.
last_balances_missing:
  priority: high
  touches: exposure
  found: "The balance is blank or zero for {n_loans:open loan} at {lender_id} in {month:month}, in {file}. That is far more than in the report before."
  affects: A loan with a blank keeps its last known balance. One with a zero has no exposure and no provision.
  do: Fill in the balances, or give the loans that were repaid an exit_reason.
loan_placeholders:
  priority: high
  touches: exposure
  found: "Some values of {list.column_name} look like placeholders. For example, {column_name} is {value:,.12g} for {n_loans:loan} in {file}, first on line {line:.0f}."
  affects: They are used as they are, so those loans' PDs and losses may be wrong.
  do: List the value under `missing` in mapping.yml.
series_values_possible:
  priority: medium
  found: "There are impossible values in {list.series}. For example, {series} for {geo} is {value:g} on line {line:.0f} of {file}."
  affects: Those periods are left out, so fits and scenarios rest on the ones around them.
  do: Correct the values, or list a placeholder under `missing` in mapping.yml. An index must be a level, not a growth rate.
series_in_percent:
  priority: high
  found: "The values of {list.series} look like fractions. For example, {series} for {geo} is at most {highest:g} in {file}."
  affects: They are used as percentages, so PDs, repayments and the built scenarios are wrong.
  do: "Give the file `units: {value: fraction}` in mapping.yml."
