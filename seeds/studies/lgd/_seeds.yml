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
    data_tests:
      - unique_key: {arguments: {columns: [term_set, term]}}

  - name: lgd_term_bands
    description: One row per band of the loan's term, by the most months that it holds. The last is blank.
    config:
      column_types: {term_band: varchar, max_months: integer}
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
