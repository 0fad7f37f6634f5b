"""Unbreakable units and folding. Nothing here knows of files."""
