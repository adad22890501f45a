"""The layouts that files come in: the input layout and the publishers' own."""
