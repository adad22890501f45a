title: Mortgage book, provisions and stress

# Each table's measures, as SQL and a D3 number format. A rate is a ratio of sums, so it is right under any filter.
metrics:
  live_book:
    Live loans: [sum(n_loans), ",d"]
    Exposure: [sum(exposure), ",.0f"]
    NPL ratio: ["sum(exposure_in_default) / nullif(sum(exposure), 0)", .2%]
    Current LTV: ["sum(exposure_times_ltv) / nullif(sum(exposure_with_ltv), 0)", .1%]
    IFRS 9 allowance: [sum(ifrs9_allowance), ",.0f"]
    Coverage: ["sum(ifrs9_allowance) / nullif(sum(exposure_provisioned), 0)", .2%]
    CECL allowance: [sum(cecl_allowance), ",.0f"]
  book_months:
    Impaired share: ["sum(balance_impaired_or_worse) / nullif(sum(balance_with_status), 0)", .2%]
  provision_movements:
    Change in the allowance: [sum(ifrs9_change), ",.0f"]
  stress_years:
    Impairment: [sum(static_impairment), ",.0f"]
    New defaults: [sum(static_new_defaults), ",.0f"]
    NPL ratio: ["sum(static_stage_3_exposure) / nullif(sum(static_exposure), 0)", .2%]

rows:
  - heading: The book
    charts:
      - {title: Live loans, table: live_book, metric: Live loans}
      - {title: Exposure, table: live_book, metric: Exposure}
      - {title: NPL ratio, table: live_book, metric: NPL ratio, format: .2%}
      - {title: Mean current LTV, table: live_book, metric: Current LTV, format: .1%}
  - charts:
      - {title: Share impaired or in default, table: book_months, draw: line, x: month, metrics: [Impaired share], format: .1%}
      - {title: Exposure by year of origination, table: live_book, draw: bar, x: vintage_year, metrics: [Exposure], format: ~s}
  - heading: Provisions
    charts:
      - {title: IFRS 9 allowance, table: live_book, metric: IFRS 9 allowance}
      - {title: IFRS 9 coverage, table: live_book, metric: Coverage, format: .2%}
      - {title: CECL allowance, table: live_book, metric: CECL allowance}
  - charts:
      - {title: Allowance by stage, table: live_book, rows: [stage], metrics: [Exposure, IFRS 9 allowance, Coverage]}
      - title: Why the allowance changed, over all closed periods
        table: provision_movements
        rows: [movement]
        metrics: [Change in the allowance]
  - heading: Stress, with a static balance sheet
    charts:
      - {title: Three-year totals by scenario, table: stress_years, rows: [scenario], metrics: [Impairment, New defaults]}
      - {title: NPL ratio by year, table: stress_years, draw: line, x: year, by: [scenario], metrics: [NPL ratio], format: .1%}
