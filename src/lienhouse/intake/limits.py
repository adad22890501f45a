"""Limits far above real use, past which a file is refused before it fills memory or disk."""

MAX_LINE_BYTES = 1_000_000
MAX_COLUMNS = 5_000
MAX_ARCHIVE_MEMBERS = 10_000
MAX_ARCHIVE_DEPTH = 3
# Loan tapes compress 10 to 50 times. Small files are exempt: they can do no harm.
MAX_EXPANSION = 300
EXPANSION_FREE_BYTES = 64_000_000
# A header is looked for, and a delimiter chosen, in this many rows at the top.
HEAD_ROWS = 100
# A header that is not among those is looked for this far down, to say where it is.
SEARCHED_ROWS = 10_000
# Two rows are taken for rows of one table if this many cells at their start are alike in kind.
FORM_CELLS = 6
