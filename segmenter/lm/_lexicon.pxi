# Finding the tokens that end at a place in a text of units, and joining neighbours into patterns.

cpdef enum:
    LONGEST_TOKEN = 63


@cython.final
cdef class Lexicon:
    """A trie of the tokens of several units, read from their ends. Every unit is a token too.

    `spellings` maps each such token to its units. A node that is a token has that token's number.
    """

    cdef Map trie
    cdef readonly Py_ssize_t tokens

    def __cinit__(self, Py_ssize_t tokens, dict spellings not None):
        cdef uint32_t node, unit, following, spare = tokens
        cdef Py_ssize_t i
        self.tokens = tokens
        make_room(&self.trie, 2 * len(spellings))
        for _, token in sorted([(len(units), token) for token, units in spellings.items()]):
            units = spellings[token]
            if not (1 < len(units) <= LONGEST_TOKEN and END < token < tokens):
                raise ValueError("a token is out of range")
            node = units[len(units) - 1]
            for i in range(len(units) - 2, -1, -1):
                unit = units[i]
                following = probe(&self.trie, key_of(node, unit)).value
                if not following:
                    following = spare if i else <uint32_t>token
                    spare += 1
                    put(&self.trie, key_of(node, unit), following, 0)
                node = following

    def __dealloc__(self):
        free(self.trie.slots)

    cdef int ending_at(self, const uint32_t* units, Py_ssize_t end, uint32_t* found) noexcept:
        """Set `found[n]` to the token of n units, or 0, and return the greatest such n."""
        cdef uint32_t node = units[end - 1]
        cdef int length = 1, longest = 1
        found[1] = node
        while length < min(end, <Py_ssize_t>LONGEST_TOKEN):
            length += 1
            node = probe(&self.trie, key_of(node, units[end - length])).value
            if not node:
                break
            found[length] = node if node < self.tokens else 0
            if found[length]:
                longest = length
        return longest

    def longest_match(self, const uint32_t[::1] units):
        """The text of tokens that backward maximum matching gives."""
        cdef uint32_t found[LONGEST_TOKEN + 1]
        cdef Py_ssize_t end = len(units), first = end, length
        cdef uint32_t[::1] tokens = np.empty(end, np.uint32)
        while end:
            length = self.ending_at(&units[0], end, found)
            first -= 1
            tokens[first] = found[length]
            end -= length
        return np.asarray(tokens)[first:]


def merge(const uint32_t[::1] text, list merges not None):
    """Apply each (left, right, joined) of `merges`. Of two that overlap, the earlier wins."""
    cdef Map ranks = Map(NULL, 0, 0)
    cdef const Slot* here
    cdef const Slot* ahead
    cdef Py_ssize_t i = 0, size = 0, last = len(text) - 1
    cdef uint32_t[::1] merged = np.empty(len(text), np.uint32)
    try:
        make_room(&ranks, len(merges))
        for rank, (left, right, joined) in enumerate(merges):
            put(&ranks, key_of(left, right), joined, len(merges) - rank)
        while i <= last:
            merged[size] = text[i]
            if i + 2 <= last:
                here = probe(&ranks, key_of(text[i], text[i + 1]))
                if here.key:
                    ahead = probe(&ranks, key_of(text[i + 1], text[i + 2]))
                    if here.weight >= ahead.weight:
                        merged[size] = here.value
                        i += 1
            i += 1
            size += 1
    finally:
        free(ranks.slots)
    return np.asarray(merged)[:size]
