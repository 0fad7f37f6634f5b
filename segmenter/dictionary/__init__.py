"""Word lists, the tables that kernels look them up in, and the entries that users give."""
