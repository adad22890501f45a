models:
  - name: dimension_calendar
    description: >
      One row per day of every year that a loan or a series touches. Join any month or quarter column to day.
    constraints: [{type: primary_key, columns: [day]}]
    columns:
      - {name: day, data_type: date, description: The day.}
      - {name: month, data_type: date, description: The first day of the month.}
      - {name: quarter, data_type: date, description: The first day of the quarter.}
      - {name: year, data_type: integer, description: The calendar year.}
      - {name: month_label, data_type: varchar, description: "The month as text, such as 2010-01."}
      - {name: quarter_label, data_type: varchar, description: "The quarter as text, such as 2010Q1."}

  - name: dimension_lenders
    description: >
      One row per lender with a mortgage.
    constraints: [{type: primary_key, columns: [lender_id]}]
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: first_month, data_type: date, description: The month of the lender's first report.}
      - {name: last_month, data_type: date, description: The month of the lender's last report.}
      - {name: n_loans, data_type: bigint, description: Mortgages ever granted.}
      - {name: n_live_loans, data_type: bigint, description: The number of mortgages on the book at their lender's last report.}
      - {name: live_balance, data_type: double, description: The last reported balance of the live mortgages.}

  - name: dimension_regions
    description: >
      One row per place with a mortgage. It joins to core.loans on country and place.
    constraints: [{type: primary_key, columns: [country, place]}]
    columns:
      - {name: country, data_type: varchar, description: The country.}
      - {name: place, data_type: varchar, description: "The region, or the country for loans that give none."}
      - {name: region, data_type: varchar, description: "The region, where there is one."}
      - {name: price_geo, data_type: varchar, description: The place whose nominal house price index its loans take.}
      - {name: n_loans, data_type: bigint, description: Mortgages ever granted.}
      - {name: n_live_loans, data_type: bigint, description: The number of mortgages on the book at their lender's last report.}
      - {name: live_balance, data_type: double, description: The last reported balance of the live mortgages.}

  - name: dimension_vintages
    description: >
      One row per quarter in which a mortgage was granted.
    constraints: [{type: primary_key, columns: [origination_quarter]}]
    columns:
      - {name: origination_quarter, data_type: date, description: The quarter's first day.}
      - {name: vintage_year, data_type: integer, description: The year of origination.}
      - {name: vintage_label, data_type: varchar, description: "The quarter of origination as text, such as 2010Q1."}
      - {name: n_loans, data_type: bigint, description: Mortgages ever granted.}
      - {name: n_live_loans, data_type: bigint, description: The number of mortgages on the book at their lender's last report.}
      - {name: live_balance, data_type: double, description: The last reported balance of the live mortgages.}

  - name: dimension_ltv_bands
    description: >
      One row per band of original LTV.
    constraints: [{type: primary_key, columns: [ltv_band]}]
    columns:
      - {name: ltv_band, data_type: varchar, description: The band.}
      - {name: band_order, data_type: integer, description: "The band's position, for sorting."}
      - {name: band_label, data_type: varchar, description: "The band's name, for display."}
      - {name: lower_pct, data_type: double, description: "The LTV at which the band starts, in percent. It is null for the lowest band."}
      - {name: upper_pct, data_type: double, description: "The LTV at which the band ends, in percent. It is null for the highest band."}
      - {name: n_loans, data_type: bigint, description: Mortgages ever granted.}
      - {name: n_live_loans, data_type: bigint, description: The number of mortgages on the book at their lender's last report.}
      - {name: live_balance, data_type: double, description: The last reported balance of the live mortgages.}
