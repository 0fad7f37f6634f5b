"""Decoding files, folding characters, and the units that no method may cut."""
