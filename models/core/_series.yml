models:
  - name: macro_months
    description: >
      One row per series, place and month with a value.
    constraints: [{type: primary_key, columns: [series, geo, month]}]
    columns:
      - {name: series, data_type: varchar, description: The series.}
      - {name: geo, data_type: varchar, description: The place that it describes.}
      - {name: month, data_type: date, description: The month's first day.}
      - {name: value, data_type: double, description: "The mean of finer observations, or the coarser observation that covers the month."}
      - {name: frequency, data_type: varchar, description: "The source's frequency (weekly, monthly, quarterly or yearly), stated or read from the spacing of its dates."}
      - {name: n_observations, data_type: integer, description: How many observations were averaged.}

  - name: macro_quarters
    description: >
      One row per series, place and quarter with a value.
    constraints: [{type: primary_key, columns: [series, geo, quarter]}]
    columns:
      - {name: series, data_type: varchar, description: The series.}
      - {name: geo, data_type: varchar, description: The place that it describes.}
      - {name: quarter, data_type: date, description: The quarter's first day.}
      - {name: value, data_type: double, description: "The mean of finer observations, or the coarser observation that covers the quarter."}
      - {name: frequency, data_type: varchar, description: "The source's frequency (weekly, monthly, quarterly or yearly), stated or read from the spacing of its dates."}
      - {name: n_observations, data_type: integer, description: How many observations were averaged.}

  - name: place_series
    description: >
      One row per place of a loan or application and series available to it: the nearest geography that has
      the series, from the region through its parents to the country.
    constraints: [{type: primary_key, columns: [country, place, series]}]
    columns:
      - {name: country, data_type: varchar, description: The country.}
      - {name: place, data_type: varchar, description: "A region of it, or the country itself."}
      - {name: series, data_type: varchar, description: The series. hpi_real includes indices derived with cpi.}
      - {name: geo, data_type: varchar, description: The place whose series is used.}

  - name: house_price_history
    description: >
      One row per place, basis and calendar quarter between the index's first and last. A hole has a row with
      no index, and makes null whatever depends on it.
    constraints: [{type: primary_key, columns: [geo, basis, quarter]}]
    columns:
      - {name: geo, data_type: varchar, description: The place.}
      - {name: basis, data_type: varchar, description: nominal or real.}
      - {name: quarter, data_type: date, description: The quarter's first day.}
      - {name: index_value, data_type: double, description: "The index, on the source's base."}
      - {name: growth_annualised, data_type: double, description: "Growth on the quarter before, compounded to a year. Null for a yearly index."}
      - {name: growth_yearly, data_type: double, description: Growth on four quarters before.}
      - {name: volatility_10y, data_type: double, description: Sample standard deviation of the last 40 annualised rates. Null with fewer.}
      - {name: hpa_q1, data_type: double, description: growth_annualised 1 quarter earlier.}
      - {name: hpa_q4, data_type: double, description: growth_annualised 4 quarters earlier.}
      - {name: hpa_q8, data_type: double, description: growth_annualised 8 quarters earlier.}
      - {name: hpa_q12, data_type: double, description: growth_annualised 12 quarters earlier.}
      - {name: hpa_q16, data_type: double, description: growth_annualised 16 quarters earlier.}
      - {name: hpa_q20, data_type: double, description: growth_annualised 20 quarters earlier.}
      - {name: hpa_q24, data_type: double, description: growth_annualised 24 quarters earlier.}
      - {name: hpa_lag1, data_type: double, description: growth_yearly 1 year earlier.}
      - {name: hpa_lag2, data_type: double, description: growth_yearly 2 years earlier.}
      - {name: hpa_lag3, data_type: double, description: growth_yearly 3 years earlier.}
      - {name: hpa_lag4, data_type: double, description: growth_yearly 4 years earlier.}
      - {name: hpa_lag5, data_type: double, description: growth_yearly 5 years earlier.}
      - {name: hpa_lag6, data_type: double, description: growth_yearly 6 years earlier.}
      - {name: is_derived, data_type: boolean, description: Whether this real index is the nominal one over consumer prices.}
