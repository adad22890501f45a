seeds:
  - name: lgd_variants
    description: >
      One row per variant of the confiscation loss and loan country. A blank country means every country without
      a row of its own; a blank geo means the loan's own. XA, XB and XC are the demo's countries.
    config:
      column_types:
        variant: varchar
        country: varchar
        discount_series: varchar
        discount_geo: varchar
        price_geo: varchar
        max_ltv_100_share: double
    columns:
      - name: variant
        description: The name of the variant.
      - name: country
        description: The country whose loans the row applies to. A blank means every country that has no row of its own.
      - name: discount_series
        description: The series that discounts the recovery, which must be in percent.
      - name: discount_geo
        description: The place whose discount rate is used. A blank means the loan's own country.
      - name: price_geo
        description: The place whose house prices are used. A blank means the loan's own region or country.
      - name: max_ltv_100_share
        description: >
          A lender is left out if more than this fraction of its mortgages have an LTV of exactly 100. A blank keeps
          every lender.
    data_tests:
      - every_row:
          name: lgd_variants_are_unique_with_a_pct_series_and_a_share_under_1
          arguments:
            satisfies: >
              variant is not null and ends_with(discount_series, '_pct')
              and coalesce(max_ltv_100_share, 0) between 0 and 1
              and regexp_full_match(coalesce(country, 'XX'), '[A-Z]{2}')
              and (variant, coalesce(country, '')) in (
                select (variant, coalesce(country, '')) from {{ ref('lgd_variants') }}
                group by variant, country having count(*) = 1
              )

  - name: lgd_subsamples
    description: >
      One row per subsample of the realised losses. Each filled cell narrows it: a share trimmed from each tail,
      regions to leave out (separated by spaces), and the first and last year of origination. Keep the row all.
    config:
      column_types:
        segment: varchar
        trim_share: double
        excluded_regions: varchar
        first_year: integer
        last_year: integer
    columns:
      - name: segment
        description: The name of the subsample, as the estimates show it.
      - name: trim_share
        description: The fraction of losses to leave out at each end of their distribution.
      - name: excluded_regions
        description: The regions to leave out, separated by spaces. Loans with no region are then left out too.
      - name: first_year
        description: The earliest year of origination to keep.
      - name: last_year
        description: The latest year of origination to keep.
    data_tests:
      - unique_key: {arguments: {columns: [segment]}}
      - every_row:
          name: lgd_subsamples_trim_under_half_and_have_years_in_order
          arguments:
            satisfies: >
              coalesce(trim_share >= 0 and trim_share < 0.5, true) and coalesce(first_year <= last_year, true)
              and not regexp_matches(coalesce(excluded_regions, ''), '[,;|]')

  - name: lgd_specifications
    description: >
      One row per regression of the LGD studies. term_sets, effects and cluster_by are lists separated by spaces;
      errors are clustered by the first column of cluster_by that varies.
    config:
      column_types:
        study: varchar
        specification: varchar
        outcome: varchar
        term_sets: varchar
        effects: varchar
        errors: varchar
        cluster_by: varchar
        only_segment: varchar
        has_shares: boolean
        scores_as: varchar
    columns:
      - name: study
        description: >
          The study that the regression belongs to: collateral_lgd or housing_cycle_lgd.
      - name: specification
        description: The name of the regression.
      - name: outcome
        description: The column that it explains, such as lgd or loss_over_exposure.
      - name: term_sets
        description: The sets of lgd_terms that it uses, separated by spaces.
      - name: effects
        description: The columns whose fixed effects it absorbs, separated by spaces.
      - name: errors
        description: >
          The kind of standard errors: classical, robust or clustered.
      - name: cluster_by
        description: >
          The columns to cluster the errors by, separated by spaces. The first that has more than one value is used.
      - name: only_segment
        description: The one variant or subsample to run it on. A blank runs it on all of them.
      - name: has_shares
        description: Whether its R2 is divided among the groups of terms, in lgd.r2_shares.
      - name: scores_as
        description: >
          The model under whose name it scores loans: fitted, fitted_on_exposure or current_ltv. With a blank it scores
          none.
    data_tests:
      - unique_key: {arguments: {columns: [study, specification]}}

  - name: lgd_terms
    description: >
      One row per term of a set that specifications can name: a column of the sample, what to make of it, and the
      group that it counts under in the shares of R2.
    config:
      column_types:
        term_set: varchar
        term: varchar
        column_name: varchar
        kind: varchar
        level: varchar
        times: varchar
        share_group: varchar
    columns:
      - name: term_set
        description: The name of the set, which specifications refer to.
      - name: term
        description: The name of the term, as the estimates show it.
      - name: column_name
        description: The column of the study's sample that the term reads.
      - name: kind
        description: >
          What the term makes of the column: number, square, log, hinge, below, above, level or categories.
      - name: level
        description: >
          The value that a term of kind level flags, the base of kind categories, or the cut-off of kind hinge, below or
          above.
      - name: times
        description: Another column by which the term is multiplied, if any.
      - name: share_group
        description: The group that the term counts under in lgd.r2_shares.
    data_tests:
      - unique_key: {arguments: {columns: [term_set, term]}}

  - name: lgd_term_bands
    description: One row per band of the loan's term, by the most months that it holds. The last is blank.
    config:
      column_types: {term_band: varchar, max_months: integer}
    columns:
      - name: term_band
        description: The name of the band.
      - name: max_months
        description: The longest loan term in the band, in months. It is blank for the top band.
    data_tests:
      - every_row:
          name: lgd_term_bands_are_distinct_with_one_open_band
          arguments:
            satisfies: >
              (select count(distinct term_band) = count(*) and count(distinct max_months) = count(*) - 1
                 and count(max_months) = count(*) - 1
               from {{ ref('lgd_term_bands') }})

  - name: lgd_price_scenarios
    description: >
      One row per path of yearly house price growth before origination, in percent, latest year first, with the
      LGD that Zhang, Ji and Liu (2010) report for it in their Table 6.
    config:
      column_types:
        scenario: varchar
        hpa_0_pct: double
        hpa_lag1_pct: double
        hpa_lag2_pct: double
        hpa_lag3_pct: double
        hpa_lag4_pct: double
        hpa_lag5_pct: double
        hpa_lag6_pct: double
        reported_lgd: double
    columns:
      - name: scenario
        description: The name of the path.
      - name: hpa_0_pct
        description: House price growth in the year up to origination, in percent.
      - name: hpa_lag1_pct
        description: Growth in the year that ended one year before origination, in percent.
      - name: hpa_lag2_pct
        description: Growth in the year that ended two years before origination, in percent.
      - name: hpa_lag3_pct
        description: Growth in the year that ended three years before origination, in percent.
      - name: hpa_lag4_pct
        description: Growth in the year that ended four years before origination, in percent.
      - name: hpa_lag5_pct
        description: Growth in the year that ended five years before origination, in percent.
      - name: hpa_lag6_pct
        description: Growth in the year that ended six years before origination, in percent.
      - name: reported_lgd
        description: The LGD that the study reports for the path, as a fraction. Leave it blank for a path of your own.
    data_tests:
      - every_row:
          name: lgd_price_scenarios_give_all_seven_years
          arguments:
            satisfies: >
              hpa_0_pct + hpa_lag1_pct + hpa_lag2_pct + hpa_lag3_pct + hpa_lag4_pct + hpa_lag5_pct + hpa_lag6_pct
              is not null

  - name: lgd_published_terms
    description: >
      One row per model and term of Zhang, Ji and Liu (2010): the estimate from their Table 3 and the mean from
      their Table 1. Amounts are US dollars of 1998 to 2008.
    config:
      column_types:
        model: varchar
        term: varchar
        column_name: varchar
        kind: varchar
        level: varchar
        times: varchar
        estimate: double
        mean: double
    columns:
      - name: model
        description: The study's model with house price history (published) or without it (published_without_cycle).
      - name: term
        description: The name of the term.
      - name: column_name
        description: The loan's column that the term reads.
      - name: kind
        description: >
          What the term makes of the column: intercept, number, square, log, hinge, below, above or level.
      - name: level
        description: The value that a term of kind level flags, or the cut-off of kind hinge, below or above.
      - name: times
        description: Another column by which the term is multiplied, if any.
      - name: estimate
        description: The coefficient that the study reports.
      - name: mean
        description: The term's mean in the study's sample. It stands in when a loan lacks the value.
    data_tests:
      - every_row:
          name: lgd_published_terms_have_a_known_model_and_kind_an_estimate_and_a_mean
          arguments:
            satisfies: >
              model in ('published', 'published_without_cycle') and estimate + mean is not null
              and case
                when kind in ('hinge', 'below', 'above') then try_cast(level as double) is not null
                when kind = 'level' then level is not null
                else kind in ('intercept', 'number', 'square', 'log')
              end
