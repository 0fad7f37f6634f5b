"""A conditional random field over characters and the short words that they form."""
