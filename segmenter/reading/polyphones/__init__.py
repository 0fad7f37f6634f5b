"""Pinyin and zhuyin for each character, with polyphones read from their context."""
