seeds:
  - name: standardised_weights
    description: >
      The standardised risk weights of CRR3, Articles 125 and 127. A `residential` loan is split: each row weighs the
      part up to that share of the property's value. An `income_producing` loan takes the weight of its LTV band as a
      whole. A blank up_to_ltv_pct covers what the class's other rows leave.
    config:
      column_types: {exposure_class: varchar, up_to_ltv_pct: double, risk_weight_pct: double}
    columns:
      - name: exposure_class
        description: >
          The class of loan: residential, income_producing, no_property_value or defaulted.
      - name: up_to_ltv_pct
        description: >
          The LTV up to which the weight applies, in percent. A blank covers whatever the class's other rows leave.
      - name: risk_weight_pct
        description: The risk weight, in percent.
  - name: output_floors
    description: >
      From each calendar year, the share of standardised risk-weighted assets below which an IRB lender's cannot go
      (CRR3, Articles 92 and 465).
    config:
      column_types: {from_year: integer, floor_pct: double}
    columns:
      - name: from_year
        description: The first calendar year in which the floor applies.
      - name: floor_pct
        description: The floor, as a percentage of standardised risk-weighted assets.
  - name: npl_backstop
    description: >
      From each year of being non-performing, the least cover of the part of a loan that its property secures, and of
      the rest (CRR, Article 47c). The first twelve months are year 1.
    config:
      column_types: {from_year: integer, secured_pct: double, unsecured_pct: double}
    columns:
      - name: from_year
        description: The year of being non-performing from which the row applies. The first twelve months are year 1.
      - name: secured_pct
        description: The minimum cover of the part of the loan that its property secures, in percent.
      - name: unsecured_pct
        description: The minimum cover of the rest of the loan, in percent.
