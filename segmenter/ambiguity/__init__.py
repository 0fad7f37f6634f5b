"""Overlap and combination ambiguity: the patterns, and the word support that settles them."""
