seeds:
  - name: pd_grades
    description: >
      One row per grade of the PD back-tests, with the highest PD that it holds. The last must be 1.
    config:
      column_types: {grade: varchar, max_pd: double}
    columns:
      - name: grade
        description: The name of the grade.
      - name: max_pd
        description: The highest PD in the grade, as a fraction.
    data_tests:
      - unique_key: {arguments: {columns: [grade]}}
      - every_row: {name: pd_grades_are_fractions, arguments: {satisfies: max_pd > 0 and max_pd <= 1}}
