models:
  - {name: workouts, description: "One row per mortgage and spell in default under the projection's definition, with how and when it ended."}
  - {name: sampled_steps, description: One row per sampled step from one report of a loan that is not in default to its next.}
  - {name: year_end_books, description: "One row per year-end and sampled loan that was on the book then, with its state."}
