"""Word lists, maximum matching and user dictionaries."""
