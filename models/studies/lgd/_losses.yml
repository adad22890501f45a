models:
  - name: lgd_losses
    description: >
      One row per defaulted mortgage, measure and variant: what it lost, or why that is not known.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id, measure, variant]}}
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: loan_id, data_type: varchar, description: The loan.}
      - {name: measure, data_type: varchar, description: confiscation (computed from the collateral) or realised (reported by the lender).}
      - {name: variant, data_type: varchar, description: The row of lgd_variants. Realised losses have only baseline.}
      - {name: lgd, data_type: double, description: "Loss over exposure for confiscation; over the original amount, unclipped, for realised."}
      - {name: loss, data_type: double, description: The loss in money.}
      - {name: null_reason, data_type: varchar, description: "Why lgd is null, such as no_index_at_sale or open_workout."}
      - {name: loss_over_exposure, data_type: double, description: "Loss over the balance at default, for either measure."}
      - {name: definition, data_type: varchar, description: The default definition that dates the default.}
      - {name: default_month, data_type: date, description: The month of default.}
      - {name: exposure, data_type: double, description: The balance at default.}
      - {name: sale_value, data_type: double, description: "The loan's share of the property, revalued to the quarter of sale, before costs."}
      - {name: price_geo, data_type: varchar, description: The place whose index revalued it.}
      - {name: discount_rate, data_type: double, description: The yearly rate that discounted the sale.}
      - {name: discount_series, data_type: varchar, description: The series of that rate.}
      - {name: discount_geo, data_type: varchar, description: The place of that series.}

  - name: lgd_losses_by_year
    description: >
      One row per measure, variant and year of origination or of default. A loss with no default date counts
      only by origination.
    constraints: [{type: primary_key, columns: [measure, variant, dated_by, year]}]
    columns:
      - {name: measure, data_type: varchar, description: confiscation or realised.}
      - {name: variant, data_type: varchar, description: The row of lgd_variants.}
      - {name: dated_by, data_type: varchar, description: origination or default.}
      - {name: year, data_type: integer, description: The year of that event.}
      - {name: n_defaults, data_type: bigint, description: Defaulted loans.}
      - {name: n_with_lgd, data_type: bigint, description: The number of defaulted loans that have an LGD.}
      - {name: n_open_workouts, data_type: bigint, description: The number of defaulted loans whose workout has not ended.}
      - {name: mean_lgd, data_type: double, description: The plain mean over those with an LGD.}

  - name: lgd_ltv_distribution
    description: >
      One row per variant and bin of original LTV that holds a default.
    constraints: [{type: primary_key, columns: [variant, ltv_up_to]}]
    columns:
      - {name: variant, data_type: varchar, description: The row of lgd_variants.}
      - {name: ltv_up_to, data_type: double, description: "The bin's upper end, which it includes."}
      - {name: ltv_over, data_type: double, description: "The bin's lower end, which it excludes."}
      - {name: n_defaults, data_type: bigint, description: Defaulted loans in the bin.}
      - {name: share, data_type: double, description: The bin's share of the variant's defaults that have an LTV.}
      - {name: n_at_100, data_type: bigint, description: The number of defaulted loans with an LTV of exactly 100.}
      - {name: mean_lgd, data_type: double, description: The mean confiscation LGD in the bin.}

  - name: lgd_descriptive_statistics
    description: >
      One row per study, segment and variable of a regression sample, over the rows that have it.
    constraints: [{type: primary_key, columns: [study, segment, variable]}]
    columns:
      - {name: study, data_type: varchar, description: The study.}
      - {name: segment, data_type: varchar, description: The variant or subsample.}
      - {name: variable, data_type: varchar, description: "A column of the sample, or COLUMN=VALUE for the flag of a category."}
      - {name: n_obs, data_type: bigint, description: Rows that have it.}
      - {name: n_missing, data_type: bigint, description: Rows that lack it.}
      - {name: mean, data_type: double, description: "The mean, which for a flag is a share."}
      - {name: std_dev, data_type: double, description: The sample standard deviation.}
      - {name: minimum, data_type: double, description: The least value.}
      - {name: lower_quartile, data_type: double, description: The 25th percentile.}
      - {name: median, data_type: double, description: The 50th percentile.}
      - {name: upper_quartile, data_type: double, description: The 75th percentile.}
      - {name: maximum, data_type: double, description: The greatest value.}

  - name: lgd_sample_by_region
    description: >
      One row per region with a realised loss: its part of the housing-cycle sample.
    constraints: [{type: primary_key, columns: [region]}]
    columns:
      - {name: region, data_type: varchar, description: "The region, or the country for loans with none."}
      - {name: n_losses, data_type: bigint, description: Finished workouts with a realised loss.}
      - {name: share, data_type: double, description: The region's share of all finished workouts with a realised loss.}
      - {name: mean_lgd, data_type: double, description: The mean of realised loss over the original amount.}

  - name: lgd_losses_by_region
    description: >
      One row per region and year of loss: the mean realised LGD. A loss with no date is left out.
    constraints: [{type: primary_key, columns: [region, loss_year]}]
    columns:
      - {name: region, data_type: varchar, description: "The region, or the country for loans with none."}
      - {name: loss_year, data_type: integer, description: "The year of resolution or liquidation, or else the year of default."}
      - {name: n_losses, data_type: bigint, description: Finished workouts with a realised loss.}
      - {name: mean_lgd, data_type: double, description: The mean of realised loss over the original amount.}
