models:
  - name: valuation_sample
    description: >
      One row per place and quarter with a real house price index, for places that have a fundamental of their
      own. It is the sample of the error-correction model.
    constraints: [{type: primary_key, columns: [geo, quarter]}]
    columns:
      - {name: geo, data_type: varchar, description: The place.}
      - {name: quarter, data_type: date, description: The quarter's first day.}
      - {name: log_price, data_type: double, description: Log of the real house price index.}
      - {name: log_income, data_type: double, description: Log of real disposable income.}
      - {name: log_housing_stock, data_type: double, description: Log of the housing stock.}
      - {name: real_rate_pct, data_type: double, description: The mortgage rate less inflation over the past year.}
      - {name: macroprudential_index, data_type: double, description: Tightenings less loosenings to date.}

  - name: long_run_models
    description: >
      One row per place: its error-correction model. The long-run vector is in estimates.coefficients.
    constraints: [{type: primary_key, columns: [geo]}]
    columns:
      - {name: geo, data_type: varchar, description: The place.}
      - {name: status, data_type: varchar, description: "ok, warning, fell_back (to least squares) or not_estimable."}
      - {name: reason, data_type: varchar, description: Why the status is not ok.}
      - {name: fundamentals, data_type: varchar, description: The terms used.}
      - {name: dropped_terms, data_type: varchar, description: "The terms left out, and why."}
      - {name: first_quarter, data_type: date, description: The first quarter fitted.}
      - {name: last_quarter, data_type: date, description: The last quarter fitted.}
      - {name: lags, data_type: integer, description: Lagged differences.}
      - {name: cointegration_rank, data_type: integer, description: Long-run relations that the bootstrapped trace test finds.}
      - {name: is_cointegrated, data_type: boolean, description: "Whether that is at least one, and fewer than the series."}
      - {name: is_equilibrium, data_type: boolean, description: Whether prices also move back towards the relation. Only then is there an overvaluation.}
      - {name: adjustment, data_type: double, description: "The change in log price in a quarter, for each unit of last quarter's gap."}
      - {name: yearly_adjustment, data_type: double, description: "The share of a gap that prices close in a year, allowing for their momentum. Fundamentals are held fixed."}
      - {name: yearly_adjustment_low, data_type: double, description: Lower end of its 95% interval.}
      - {name: yearly_adjustment_high, data_type: double, description: Upper end of its 95% interval.}
      - {name: cointegration_p_value, data_type: double, description: The bootstrap p-value for no long-run relation.}
      - {name: is_sound, data_type: boolean, description: "Whether the overvaluation may be used in a capital stress. That needs one relation, a p-value of at most 0.01, and no clear sign against theory."}

  - name: lag_choice
    description: >
      One row per place and number of lagged differences tried.
    constraints: [{type: primary_key, columns: [geo, lags]}]
    columns:
      - {name: geo, data_type: varchar, description: The place.}
      - {name: lags, data_type: integer, description: Lagged differences.}
      - {name: aic, data_type: double, description: Akaike's criterion.}
      - {name: bic, data_type: double, description: The Bayesian criterion.}
      - {name: hqic, data_type: double, description: The Hannan-Quinn criterion.}
      - {name: is_chosen, data_type: boolean, description: Whether the model uses this number of lags.}
      - {name: cointegration_rank, data_type: integer, description: What the bootstrapped trace test finds with these lags.}
      - {name: last_gap, data_type: double, description: "The gap from Johansen's vector with these lags in the last quarter fitted, to show how much the choice matters."}

  - name: johansen_tests
    description: >
      One row per place and hypothesis, at the chosen lags and with a free constant.
    constraints: [{type: primary_key, columns: [geo, rank]}]
    columns:
      - {name: geo, data_type: varchar, description: The place.}
      - {name: rank, data_type: integer, description: The hypothesis is of at most this many long-run relations.}
      - {name: trace, data_type: double, description: The trace statistic.}
      - {name: trace_critical, data_type: double, description: "The trace test's large-sample critical value at valuation_test_level, for comparison only."}
      - {name: max_eigenvalue, data_type: double, description: The maximum-eigenvalue statistic.}
      - {name: max_eigenvalue_critical, data_type: double, description: The critical value of the maximum-eigenvalue test.}
      - {name: is_rejected, data_type: boolean, description: Whether the bootstrapped trace test rejects the hypothesis.}
      - {name: bootstrap_trace, data_type: double, description: "The trace statistic that the bootstrap tests. Unlike trace, it includes the macroprudential index."}
      - {name: bootstrap_critical, data_type: double, description: The bootstrap critical value of the trace test at valuation_test_level.}
      - {name: p_value, data_type: double, description: The bootstrap p-value of the trace test.}

  - name: overvaluation
    description: >
      One row per place and quarter that has every fundamental of the place's model.
    constraints: [{type: primary_key, columns: [geo, quarter]}]
    columns:
      - {name: geo, data_type: varchar, description: The place.}
      - {name: quarter, data_type: date, description: The quarter's first day.}
      - {name: overvaluation, data_type: double, description: "Price over fundamental value, less one. Null unless the model found an equilibrium."}
      - {name: gap, data_type: double, description: "The overvaluation, if the model found an equilibrium. Otherwise it is the gap from a least-squares line, which is not an estimate of overvaluation."}
      - {name: real_index, data_type: double, description: The real house price index.}
      - {name: fundamental_index, data_type: double, description: The level of the real index that the fundamentals explain.}
      - {name: is_in_sample, data_type: boolean, description: Whether the quarter was fitted.}
      - {name: status, data_type: varchar, description: The model's status.}
      - {name: reason, data_type: varchar, description: Why it is not ok.}
      - {name: conf_low, data_type: double, description: Lower end of the 95% interval on overvaluation.}
      - {name: conf_high, data_type: double, description: Upper end of that interval.}
      - {name: is_sound, data_type: boolean, description: "Whether the overvaluation may be used in a capital stress, as in long_run_models."}
      - {name: price_to_income_gap, data_type: double, description: "Price-to-income over its long-run mean, less one. It needs no model, so it is given where overvaluation is null too."}
      - {name: price_to_income_source, data_type: varchar, description: "price_to_income where you supply that series. Otherwise the ratio is real prices over disposable_income_real: income_per_dwelling if the model has housing_stock to divide it by, and income if not."}

  - name: price_ratios
    description: >
      One row per place, ratio and quarter.
    constraints: [{type: primary_key, columns: [geo, ratio, quarter]}]
    columns:
      - {name: geo, data_type: varchar, description: The place.}
      - {name: ratio, data_type: varchar, description: price_to_income or price_to_rent.}
      - {name: quarter, data_type: date, description: The quarter's first day.}
      - {name: value, data_type: double, description: The ratio.}
      - {name: long_run_mean, data_type: double, description: The ratio's mean over all its quarters.}
      - {name: deviation, data_type: double, description: "Value over that mean, less one."}
      - {name: z_score, data_type: double, description: "Value less that mean, in sample standard deviations."}
      - {name: n_quarters, data_type: bigint, description: Quarters behind the mean.}
      - {name: reason, data_type: varchar, description: Why a figure is null.}

  - name: affordability
    description: >
      One row per buyer in new_buyers and rate shock.
    constraints: [{type: primary_key, columns: [buyer, rate_shock_bp]}]
    columns:
      - {name: buyer, data_type: varchar, description: The buyer.}
      - {name: rate_shock_bp, data_type: double, description: "The rise in the rate, in basis points."}
      - {name: amount, data_type: double, description: Price times LTV.}
      - {name: rate, data_type: double, description: The yearly rate after the shock.}
      - {name: instalment, data_type: double, description: The level monthly payment.}
      - {name: instalment_rise, data_type: double, description: The rise in the instalment that the shock causes.}
      - {name: dsti, data_type: double, description: A year's instalments over gross income.}

  - name: latest_by_place
    description: >
      One row per place with a valuation model or a price ratio: its latest figures, for comparing places.
    constraints: [{type: primary_key, columns: [geo]}]
    columns:
      - {name: geo, data_type: varchar, description: The place.}
      - {name: price_quarter, data_type: date, description: The last quarter of its real house price index.}
      - {name: real_growth_1y, data_type: double, description: Growth of real prices over the year to that quarter.}
      - {name: real_growth_5y, data_type: double, description: The total growth of real prices over the five years to price_quarter.}
      - {name: valuation_quarter, data_type: date, description: The last quarter that the valuation model covers.}
      - {name: overvaluation, data_type: double, description: "Price over fundamental value, less one. Null unless the model found an equilibrium."}
      - {name: conf_low, data_type: double, description: Lower end of its 95% interval.}
      - {name: conf_high, data_type: double, description: Upper end of its 95% interval.}
      - {name: is_sound, data_type: boolean, description: Whether the overvaluation may be used in a capital stress.}
      - {name: price_to_income_gap, data_type: double, description: "The latest price-to-income over its long-run mean, less one."}
      - {name: price_to_rent_gap, data_type: double, description: "The latest price-to-rent over its long-run mean, less one."}
      - {name: reason, data_type: varchar, description: "Why there is no overvaluation, or the caveat on it."}
      - {name: price_to_income_source, data_type: varchar, description: "Where price_to_income_gap comes from, as in valuation.overvaluation."}

  - name: existing_borrowers
    description: >
      One row per place and recent quarter with a mortgage rate: the debt service of a borrower whose rate follows it.
      Income and balance are held fixed.
    constraints: [{type: primary_key, columns: [geo, quarter]}]
    columns:
      - {name: geo, data_type: varchar, description: The place.}
      - {name: quarter, data_type: date, description: The quarter's first day.}
      - {name: start_quarter, data_type: date, description: The quarter in which dsti is existing_borrower_dsti.}
      - {name: rate, data_type: double, description: The mortgage rate in the quarter.}
      - {name: dsti, data_type: double, description: Debt service over gross income at that rate.}
      - {name: dsti_change, data_type: double, description: The change in dsti since start_quarter.}
