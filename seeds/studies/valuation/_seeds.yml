seeds:
  - name: new_buyers
    description: >
      One row per buyer whose affordability is shown. Income is yearly. The rows shipped are illustrations, at
      about Portugal's rates on new mortgages at the end of 2021 and of 2022.
    config:
      column_types:
        {buyer: varchar, price: double, ltv_pct: double, term_months: integer, gross_income: double, rate_pct: double}
    columns:
      - name: buyer
        description: The name of the example buyer.
      - name: price
        description: The price of the home.
      - name: ltv_pct
        description: The loan as a percentage of the price.
      - name: term_months
        description: The length of the loan, in months.
      - name: gross_income
        description: The buyer's yearly income before tax.
      - name: rate_pct
        description: The yearly interest rate before any shock, in percent.
    data_tests:
      - every_row:
          name: new_buyers_are_complete_and_positive
          arguments:
            satisfies: >
              buyer is not null and price > 0 and ltv_pct > 1 and term_months > 0 and gross_income > 0 and rate_pct > -5
