# The five studies and their back-tests. No provision, stress loss or capital figure rests on them.
fits_converged:
  priority: medium
  found: "The optimiser did not converge for {count:fit}, in {list.study:words}."
  affects: No result uses those fits, so the tables that need them are empty or fall back on something simpler.
  do: Read the reasons in estimates.fits. Too few defaults for the number of terms is the usual cause.
fits_without_caveat:
  priority: low
  found: "There is a caveat on {sum.n_with_caveat:fitted equation}, in {count:model}."
  affects: Those estimates are less certain than their standard errors suggest, or come from a simpler model.
  do: Read the reason in estimates.fits before you quote one.

lgd_one_default_definition:
  priority: studies_only
  found: "The reports of {sum.n_loans:defaulted loan} cannot meet lgd_default_definition, so they use {list.definition}."
  affects: The study of confiscation losses mixes defaults that are dated in different ways.
  do: Choose an lgd_default_definition that all the reports can meet.
lgd_realised_losses_plausible:
  priority: medium
  found: "The realised loss is over three times the loan, or is a gain larger than the loan, in {sum.n_loans:case} at {list.lender_id}."
  affects: Every LGD that is fitted on realised losses, and so the provision.
  do: Check the unit and sign of realised_loss for those loans in lgd.losses.
lgd_realised_losses_positive:
  priority: high
  found: "Realised losses average almost nothing at {list.lender_id}. At {lender_id} they are {mean_lgd:.2%} of the amount lent."
  affects: If they were given as ratios or with a minus sign, the fitted LGD and the provision are far too low.
  do: Give realised_loss as a positive amount of money.
lgd_exposures_plausible:
  priority: low
  found: "The realised loss is over five times the exposure for {sum.n_loans:loan}, such as {such_as} at {lender_id}."
  affects: One such ratio can sway a model of loss over exposure.
  do: Check those loans' balances at default.
lgd_discount_rates_plausible:
  priority: studies_only
  found: "The discount rate from {discount_series} for {discount_geo} reaches {rate:.0%}."
  affects: Confiscation losses are discounted at that rate.
  do: Give the series in percent, not in basis points.
lgd_scores_plausible:
  priority: studies_only
  found: "The score {model} gives {share_outside:.0%} of live loans an LGD below 0% or above 150%."
  affects: The housing-cycle study's scores and risk weights, since the model is being used far from its data.
  do: Do not use that model's scores in lgd.loan_scores for this book.

migration_defaults_paired:
  priority: studies_only
  found: "At {lender_id}, {share_unpaired:.0%} of defaults do not follow a report with a known status."
  affects: The arrears study does not count those defaults, so its PDs are too low.
  do: Fill in days_past_due for the months before default.
migration_duration_gaps:
  priority: studies_only
  found: "Reports are often more than a month apart at {list.lender_id}."
  affects: The duration estimator misses moves between reports, so the arrears study's PDs are biased.
  do: Set migration_estimator to panel.
migration_scores_precise:
  priority: studies_only
  found: "Too few defaults pin down the arrears study's PD at {list.lender_id}. At {lender_id} it is {mean_probability:.2%}, and could be {upper_bound_ratio:.0f} times that."
  affects: The arrears study's expected loss for those lenders.
  do: Read those figures as rough, or add a longer history.
migration_loans_valued:
  priority: studies_only
  found: "The arrears study could not value {sum.n_unvalued:live loan}, with a balance of {sum.unvalued_exposure:,.0f}."
  affects: That study's expected loss leaves them out.
  do: Read null_reason in migration.loan_scores for what they lack.
migration_values_current:
  priority: medium
  found: "The house price index is out of date for {list.lender_id}. At {lender_id} it ends {index_age_months:.0f} months before the last report."
  affects: Current LTVs, and the losses that follow from them, miss any move in prices since then.
  do: Add the latest index to macro/.

selection_cut_off_near_data:
  priority: studies_only
  found: "The cut-off of {cut_off_date} has almost no records in the year before it."
  affects: The study of LGD with no loss history takes loans to have been watched for too long.
  do: Correct the stray date, or set selection_cut_off_date.
selection_defaults_precede_cut_off:
  priority: studies_only
  found: "There is no date for {sum.n_undated:default} at {list.lender_id}."
  affects: The study of LGD with no loss history counts them as before its cut-off.
  do: Give those loans a default_date.
selection_flags_agree:
  priority: low
  found: "The flag says no default, but the dates or arrears show one, for {sum.n_contradicted:loan} at {list.lender_id}."
  affects: Those loans count as defaulted.
  do: Check is_defaulted. It should say whether the loan has ever defaulted, and not whether it is in default now.
selection_applications_found:
  priority: studies_only
  found: "No application was found for {sum.n_without:loan} at {list.lender_id}."
  affects: The joint model of approval and default leaves them out.
  do: Give each loan its application_id.
selection_loans_were_approved:
  priority: studies_only
  found: "The application is marked as rejected for {sum.n_rejected:loan} at {list.lender_id}."
  affects: The joint model of approval and default leaves them out.
  do: Check is_approved and application_id for those loans.
selection_instalments_repay_loan:
  priority: low
  found: "The instalments do not add up to the amount lent for {sum.n_short:loan} at {list.lender_id}."
  affects: Any balance that is worked out from those instalments is wrong.
  do: Check that instalments are monthly, and mark interest-only and balloon loans as such.
selection_approval_step_ran:
  priority: studies_only
  found: "The joint model of approval and default could not be fitted. {reason:sentence}"
  affects: The study of LGD with no loss history does not correct its PD for who was approved.
  do: Add rejected applications, and a variable that affects approval but not default.
selection_elgd_near_true_losses:
  priority: studies_only
  found: "The approximation for books with no loss history gives a mean LGD of {mean_elgd:.0%}, against {mean_true_lgd:.0%} realised."
  affects: The expected LGDs in the selection tables.
  do: Use the realised losses, which this book has, instead of that approximation.
selection_elgd_beats_mean_loss:
  priority: studies_only
  found: "The approximation for books with no loss history misses a loan's LGD by {rmse:.0%} on average, and the plain mean by only {rmse_of_mean:.0%}."
  affects: The expected LGDs of single loans in the selection tables.
  do: Use the realised losses, which this book has, instead of that approximation.

households_have_income:
  priority: studies_only
  found: "Income is zero or negative in {n_no_income:,.0f} of the survey's {n_rows:row}."
  affects: Those households are left out, so the shares at risk may be too low.
  do: Check whether their income is missing or is really nil.
households_of_one_country:
  priority: studies_only
  found: "The survey covers several countries, and {stressed_country} was stressed."
  affects: The household study's capital and policy results are for that country alone.
  do: Set household_country to choose another. households.country_comparison has every country's shares at risk.
households_have_their_loans:
  priority: studies_only
  found: "The survey lists no loan for {n_lacking:row} that should have one."
  affects: Those households have no debt service, so the shares at risk are too low.
  do: Add their loans to the survey's files.
households_implicates_agree:
  priority: studies_only
  found: "The weights of implicate {implicate} add up to {share_of_mean:.0%} of the average implicate's."
  affects: Shares and totals that are combined over the implicates.
  do: Check that every implicate holds every household.
households_aged_forwards:
  priority: studies_only
  found: "The base year, {base_year:.0f}, is before the survey's year, {survey_year:.0f}."
  affects: The household stress starts from the wrong incomes and prices.
  do: Correct the base year in assumptions/household_ageing.csv.
households_amounts_are_yearly:
  priority: studies_only
  found: "In the survey, {item:words} typically takes {typical_share_of_income:.1%} of income."
  affects: If one amount is monthly and another yearly, every share of households at risk is wrong.
  do: Give all the survey's amounts for a year.
households_rates_are_percent:
  priority: studies_only
  found: "The typical rate on the survey's {kind:words} loans is {typical_rate_pct:.3g}%."
  affects: If rates were given as fractions, the effect of a rate shock on households is wrong.
  do: Give interest_rate_pct in percent.
households_gdp_in_survey_units:
  priority: studies_only
  found: "The households' total income is {ratio:.3g} times GDP."
  affects: The policies' costs as shares of GDP.
  do: Give GDP in the survey's unit and not in millions, and check that the weights add up to the population.
households_banks_in_one_unit:
  priority: high
  found: "The household loans of {bank_id} are {ratio:.3g} times its risk-weighted assets."
  affects: If banks/ mixes units, that bank's capital ratios are wrong.
  do: Give every amount in banks/ in the same unit.
households_bank_lgds_are_percent:
  priority: studies_only
  found: "The LGD that {bank_id} gives is only {lgd_pct:.3g}%."
  affects: If its PDs and LGDs are fractions, its losses in the household study are far too low.
  do: Give them in percent in banks/.
households_losses_within_capital:
  priority: studies_only
  found: "In the household study, the losses of {list.bank_id} exceed all of the CET1 capital."
  affects: That study's capital results. A slip of units is a more common cause than a real loss of that size.
  do: Check the units in banks/.

valuation_fundamentals_have_no_jump:
  priority: low
  found: "A fundamental of house prices in {geo} moves by {change:+.0%} in the quarter from {quarter:month}."
  affects: The measured overvaluation, and the scenario that corrects it.
  do: Put income and the housing stock on one base and unit in macro/.
valuation_real_rate_plausible:
  priority: low
  found: "The real mortgage rate in {geo} is {real_rate_pct:.0f}% in the quarter from {quarter:month}."
  affects: The measured overvaluation, and the scenario that corrects it.
  do: Check that the mortgage rate is in percent, and that consumer prices are an index.
valuation_overvaluation_plausible:
  priority: low
  found: "House prices in {geo} are {overvaluation:+.0%} from their fundamental value in the quarter from {quarter:month}."
  affects: The measured overvaluation, and the scenario that corrects it.
  do: Check the series in macro/, and compare the result with the ratio of prices to incomes.
valuation_robust_to_lags:
  priority: low
  found: "The overvaluation of house prices in {geo} is anywhere from {lowest:+.0%} to {highest:+.0%}, depending on the number of lags in the model."
  affects: The measured overvaluation, and the scenario that corrects it.
  do: Quote that range and not one figure.

validation_ifrs9_covers_the_book:
  priority: high
  touches: balance
  found: "There is no expected credit loss for {sum.n_unvalued:live loan} at {list.lender_id}."
  affects: The provision leaves them out, so it is too low.
  do: Read null_reason in validation.ifrs9_losses for what they lack.
validation_loss_models_pass_backtests:
  priority: studies_only
  found: "In its back-test, the arrears study predicted {predicted:.1%} where the outcome was {observed:.1%} ({model})."
  affects: That study's expected loss, in migration.book_losses, is likely to be too low.
  do: Use the provision and the stress test, which rest on the projection and have back-tests of their own.
