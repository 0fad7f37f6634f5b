# Making the strings and tokens that Python gets, which costs as much as finding them.

cdef extern from "Python.h":
    """
    /* A token holds only strings and numbers, so the garbage collector need not track it. */
    static inline PyObject* new_token(PyObject* type) {
        PyTupleObject* token = PyObject_GC_NewVar(PyTupleObject, (PyTypeObject*)type, 5);
        if (token) memset(token->ob_item, 0, 5 * sizeof(PyObject*));
    #if PY_VERSION_HEX >= 0x030E0000
        if (token) token->ob_hash = -1;
    #endif
        return (PyObject*)token;
    }
    """
    object new_token(object type)
    PyObject* new_str "PyUnicode_New"(Py_ssize_t length, Py_UCS4 largest) except NULL
    PyObject* new_int "PyLong_FromLong"(long number) except NULL
    PyObject* substring "PyUnicode_Substring"(str text, Py_ssize_t start, Py_ssize_t end) except NULL
    void* characters_of "PyUnicode_DATA"(PyObject* text)
    void set_item "PyList_SET_ITEM"(list items, Py_ssize_t index, PyObject* item)
    void set_field "PyTuple_SET_ITEM"(object fields, Py_ssize_t index, PyObject* item)
    PyObject* field_of "PyTuple_GET_ITEM"(object fields, Py_ssize_t index)
    PyObject* held "Py_NewRef"(PyObject* item)

cdef enum:
    KEPT_NUMBERS = 2048

cdef PyObject* single_characters[0x10000]
cdef PyObject* numbers[KEPT_NUMBERS]
cdef tuple kind_names = KINDS
cdef tuple truths = (False, True)
cdef object token_type = None  # imported on first use: it needs `typing`


cdef inline PyObject* word_of(str text, Text inside, uint32_t start, uint32_t end) except NULL:
    cdef const uint16_t* source = <const uint16_t*>inside.data + start
    cdef uint16_t* target
    cdef PyObject* word
    cdef Py_ssize_t length = end - start
    if inside.width != 2:
        return substring(text, start, end)
    if length == 1:
        word = single_characters[source[0]]
        if word == NULL:
            word = single_characters[source[0]] = substring(text, start, end)
        return held(word)
    if length > 4 or source[0] < 0x100:
        return substring(text, start, end)
    word = new_str(length, 0xFFFF)
    target = <uint16_t*>characters_of(word)
    memcpy(target, source, 4)
    memcpy(target + length - 2, source + length - 2, 4)
    return word


cdef inline list words_of(str text, Text inside, Workspace space):
    cdef const uint32_t* starts = space.work.line.starts
    cdef const uint32_t* bounds = space.bounds
    cdef list words = PyList_New(space.words)
    cdef uint32_t order[BLOCK]
    cdef Py_ssize_t i, word, count, singles, longer, first = 0
    cdef bint single
    while first < space.words:
        # The single characters are made first, since no processor can guess a word's length.
        count = min(<Py_ssize_t>BLOCK, space.words - first)
        singles, longer = 0, count - 1
        for word in range(first, first + count):
            single = starts[bounds[word + 1]] - starts[bounds[word]] == 1
            order[singles] = order[longer] = word
            singles, longer = singles + single, longer - (not single)
        for i in range(count):
            word = order[i]
            set_item(words, word, word_of(text, inside, starts[bounds[word]], starts[bounds[word + 1]]))
        first += count
    return words


cdef inline PyObject* number_of(uint32_t offset) except NULL:
    if offset >= KEPT_NUMBERS:
        return new_int(offset)
    if numbers[offset] == NULL:
        numbers[offset] = new_int(offset)
    return held(numbers[offset])


cdef list tokens_of(str text, Text inside, Buffer spans):
    global token_type
    if token_type is None:
        token_type = imported("base.tokens:Token")
    cdef const Span* span = <const Span*>spans.data
    cdef Py_ssize_t i, count = spans.size // sizeof(Span)
    cdef list tokens = PyList_New(count)
    for i in range(count):
        token = new_token(token_type)
        set_field(token, 0, word_of(text, inside, span[i].start, span[i].end))
        set_field(token, 1, number_of(span[i].start))
        set_field(token, 2, number_of(span[i].end))
        set_field(token, 3, held(field_of(kind_names, span[i].kind)))
        set_field(token, 4, held(field_of(truths, span[i].known)))
        set_item(tokens, i, held(<PyObject*>token))
    return tokens


cdef str plain_str(text):
    if type(text) is str:
        return <str>text
    if not isinstance(text, str):
        cure = "; decode it first" if isinstance(text, (bytes, bytearray)) else ""
        raise TypeError(f"expected text as a str, not {type(text).__name__}{cure}")
    return PyUnicode_FromObject(text)
