"""Deciding what / : and - mean, and writing numbers and symbols as they are spoken."""
