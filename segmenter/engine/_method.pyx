"""What the engine asks of a segmentation method. A method keeps no state of its own in a call."""


cdef class Method:
    """This base cuts at every unit."""

    cdef void prepare(self, Work* work) noexcept nogil:
        """Gather evidence over the whole line, into `work.scratch`."""

    cdef void hint(self, Work* work, Py_ssize_t start, Py_ssize_t length, bint add) noexcept nogil:
        """Favour these units as one word (a user's soft entry), or avoid that (a removed one)."""

    cdef bint decode(self, Work* work, Py_ssize_t first, Py_ssize_t end, bint split) noexcept nogil:
        """Mark in `work.cuts` where words start among units `first` to `end`, all 0 on entry.

        The span is not empty and holds no whitespace. With `split`, it was decoded before, has
        two units or more, and must now give two words or more. False means that memory ran out.
        """
        cdef Py_ssize_t i
        for i in range(first, end):
            work.cuts[i] = True
        return True

    cdef object report(self, Work* work):
        """The evidence behind the line just decoded, in a form of the method's own."""
        return None
