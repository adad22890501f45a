models:
  - name: lending_by_year
    description: One row per lender and year of origination, with the mortgages lent.
