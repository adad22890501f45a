# Allowances, overlays, closed periods and an approved model. Most of these checks put their own finding in `problem`.
provisions_settings_in_force:
  priority: medium
  found: &problems "{list.problem:sentence}"
  affects: The provision does not use that setting or file.
  do: Remove it, or move its scenarios and weights to scenarios/ and assumptions/provision_scenarios.csv.
provisions_arrears_have_days:
  priority: high
  touches: exposure
  found: "There is a material overdue amount but no days past due for {sum.n_loans:live loan}, such as {such_as} at {lender_id}."
  affects: They are in stage 2, but their PDs do not reflect the arrears, and some may belong in stage 3. The provision may be too low.
  do: Give their days_past_due or months_past_due.
provisions_see_reported_defaults:
  priority: high
  touches: exposure
  found: "The loan list marks a default that the monthly reports never show for {sum.n_loans:live loan}, such as {such_as} at {lender_id}."
  affects: They are treated as never having defaulted. If they are still in default, the provision is too low.
  do: Set is_unlikely_to_pay in their reports while the default lasts, or set projection_default_definition to reported.
provisions_stored_pds_in_scale:
  priority: high
  touches: exposure
  found: "At {lender_id}, today's PD is over ten times the stored one, or under a tenth of it, for {share_far_off:.0%} of the up-to-date loans."
  affects: If origination_pd_pct is in another unit, the PD trigger puts nearly all of those loans in stage 2, or none.
  do: Give it as a one-year PD in percent, or state its unit under `units` in mapping.yml.
provisions_overlay_values_found:
  priority: medium
  found: *problems
  affects: The overlay may cover fewer loans than was intended.
  do: Check the spelling of its scope in assumptions/provision_overlays.csv.
provisions_overlays_in_date:
  priority: medium
  found: *problems
  affects: The provision no longer includes it.
  do: Renew it with a later expiry, or remove it from assumptions/provision_overlays.csv.
provisions_history_fits_the_book:
  priority: high
  found: *problems
  affects: The bridge releases those loans' allowance. If they are still owed, the provision is too low.
  do: Give them an exit_reason, or add their reports.
provisions_match_their_archive:
  priority: high
  found: *problems
  affects: The provision in this report is not the one that was booked.
  do: Compare this build's files and settings with the archive's, and decide which figure stands.
provisions_stored_files_read:
  priority: high
  found: *problems
  affects: If that was meant as the approved model or a closed period, the provision was worked out without it.
  do: Put there only what `lienhouse freeze` and `lienhouse archive` wrote, each as a whole folder.
provisions_month_as_asked:
  priority: medium
  found: *problems
  affects: The date of every figure.
  do: Check the setting reporting_month, and that the reports for that month are in the data folder.
approved_model_has_its_columns:
  priority: high
  found: *problems
  affects: Loans are scored without something that the approved model relies on, so the provision may be wrong.
  do: Restore the column, or fit and approve a model without it.
approved_model_fits_the_build:
  priority: medium
  found: *problems
  affects: The provision comes from a model that was approved in other circumstances.
  do: Use the settings and date with which it was frozen, or approve a new model.
approved_model_is_calibrated:
  priority: high
  found: *problems
  affects: The provision and the stress loss both rest on that model.
  do: Read provisions.model_calibration. Fit and approve a new model, and consider an overlay until then.
approved_model_book_is_stable:
  priority: medium
  found: *problems
  affects: The approved model is scoring a book unlike the one that it was fitted on.
  do: Read provisions.model_drift, and consider fitting and approving a new model.
