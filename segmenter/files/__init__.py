"""Reading files: encodings, and the forms of corpora and word lists."""
