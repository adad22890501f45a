"""Expected LGD for a lender with no loss history: the probits, the regressions and the distributions."""
