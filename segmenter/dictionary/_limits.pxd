# What a dictionary's trie can hold. `_table` offers the same names to Python.

cdef enum:
    LONGEST_WORD = 63  # units; the lengths that end at one place are the bits of a 64-bit number
    SCALE = 64  # tables store logarithms times this
