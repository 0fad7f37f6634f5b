# The paths of a Viterbi search. At each place, the best paths into one state form a block.

cdef struct Path:
    double score  # -INFINITY in the unused end of a block
    uint32_t state
    uint32_t back  # the path without its last word; path 0 is the empty one
    uint32_t token
    uint32_t length

cdef struct Search:
    Path* paths
    Py_ssize_t* firsts  # where the blocks of each place begin
    Py_ssize_t size
    Py_ssize_t room
    Py_ssize_t width  # of a block
    uint32_t state  # of the empty path
    uint32_t opening  # and its token


cdef inline Py_ssize_t block_for(Search* search, Py_ssize_t place, uint32_t state) noexcept nogil:
    """The block of `state` at the newest place, or -1 if memory ran out."""
    cdef Py_ssize_t block = search.firsts[place], i
    cdef void* moved = NULL
    while block < search.size:
        if search.paths[block].state == state:
            return block
        block += search.width
    if block + search.width > search.room:
        search.room = 2 * (block + search.width) + 256
        if search.room < 0x7FFFFFFF:
            moved = realloc(search.paths, search.room * sizeof(Path))
        if moved == NULL:
            return -1
        search.paths = <Path*>moved
    search.size += search.width
    for i in range(block, search.size):
        search.paths[i] = Path(-INFINITY, state, 0, 0, 0)
    return block


cdef bint begin(Search* search, Py_ssize_t units) noexcept nogil:
    cdef void* moved = realloc(search.firsts, (units + 2) * sizeof(Py_ssize_t))
    if moved == NULL:
        return False
    search.firsts = <Py_ssize_t*>moved
    search.firsts[0] = search.size = 0
    if block_for(search, 0, search.state) < 0:
        return False
    search.paths[0].score, search.paths[0].token = 0, search.opening
    return True


cdef inline Py_ssize_t first_unused(const Path* paths, Py_ssize_t last) noexcept nogil:
    """The first free place in a block, or else `last`."""
    cdef Py_ssize_t low = 0, middle
    while low < last:
        middle = (low + last) // 2
        if paths[middle].score == -INFINITY:
            last = middle
        else:
            low = middle + 1
    return low


cdef inline void offer(
    Search* search, Py_ssize_t block, double score, uint32_t back, uint32_t token, uint32_t length
) noexcept nogil:
    """Keep the block in falling order. Of equal paths, the first offered stays ahead."""
    cdef Path* paths = search.paths + block
    cdef Py_ssize_t place = search.width - 1
    if score > paths[place].score:
        place = first_unused(paths, place)
        while place and paths[place - 1].score < score:
            paths[place] = paths[place - 1]
            place -= 1
        paths[place] = Path(score, paths.state, back, token, length)


cdef list list_paths(const Search* search, Py_ssize_t place):
    """For each path of the last block: its score, and each word's length and running score."""
    cdef list found = []
    cdef Path path
    for path in (search.paths + search.firsts[place])[: search.width]:
        if path.score == -INFINITY:
            break
        score, words = path.score, []
        while path.back:
            path = search.paths[path.back]
            words.append((path.length, path.score))
        found.append((score, words[::-1]))
    return found
