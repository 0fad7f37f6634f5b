"""The classic pipeline: matching, unknown words, then word support (Tsai 2008)."""
