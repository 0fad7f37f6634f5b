"""A BERT model that labels real text for the bundled models. Only building needs it."""
