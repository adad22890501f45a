"""Continuous-time Markov chains with any states and allowed moves, estimated from counts of pairs."""
