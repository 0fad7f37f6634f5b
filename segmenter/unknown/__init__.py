"""Finding the words that a dictionary lacks."""
