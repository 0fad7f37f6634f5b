# Where a word in an alphabet, a number, a URL or an e-mail address ends. docs/text.md has the
# rules. `text` is followed by zeros, which end every run, so nothing here checks a length.

cdef enum:
    LONGEST_MAILBOX = 64
    LONGEST_SCHEME = 32
    CODE_DIGITS = 9  # so many make a telephone number or a code, which takes no 万 or 年

cdef struct Run:
    Py_ssize_t end
    uint32_t key
    Kind kind


cdef inline bint is_digit(uint32_t character) noexcept nogil:
    return classify(character) == DIGIT


cdef inline bint is_letter(uint32_t character) noexcept nogil:
    return classify(character) == LETTER


cdef inline bint is_alphanumeric(uint32_t character) noexcept nogil:
    return classify(character) >= DIGIT


cdef inline bint is_one_of(uint32_t character, const char* choices) noexcept nogil:
    return 0 < character < 128 and strchr(choices, <int>character) != NULL


cdef inline Py_ssize_t count_digits(const uint32_t* text, Py_ssize_t most) noexcept nogil:
    cdef Py_ssize_t count = 0
    while count < most and is_digit(text[count]):
        count += 1
    return count


cdef bint starts_with(const uint32_t* text, const char* lower) noexcept nogil:
    cdef Py_ssize_t i = 0
    while lower[i]:
        if narrow(text[i]) | 32 != <uint32_t>lower[i] or text[i] < 32:
            return False
        i += 1
    return True


cdef bint ends_in_domain(const uint32_t* text, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    cdef const char** domain = DOMAINS
    cdef Py_ssize_t length
    while domain[0] != NULL:
        length = strlen(domain[0])
        if end - start > length and starts_with(text + end - length, domain[0]):
            return True
        domain += 1
    return False


cdef Py_ssize_t url_end(const uint32_t* text, Py_ssize_t mark) noexcept nogil:
    """The rest of a URL from its first `:` or `/`, less the sentence's own punctuation."""
    cdef bint wide = text[mark] > 0x7F
    cdef Py_ssize_t i = mark, end = mark, brackets = 0
    cdef uint32_t character
    while True:
        character = narrow(text[i]) if wide else text[i]
        if is_alphanumeric(text[i]) or is_one_of(character, "/=&#%+-~@$"):
            end = i + 1
        elif is_one_of(character, "([") and not wide:
            brackets += 1
        elif is_one_of(character, ")]") and brackets:
            brackets -= 1
            end = i + 1
        elif not is_one_of(character, ".:?" if wide else ".:?,;!*'|"):
            return end
        i += 1


cdef Py_ssize_t email_end(const uint32_t* text, Py_ssize_t start) noexcept nogil:
    """Where the address that begins at `start` ends, or 0."""
    cdef Py_ssize_t i = start, end = 0
    cdef bint dotted = False
    while is_alphanumeric(text[i]) or is_one_of(narrow(text[i]), ".%+-'"):
        i += 1
        if i - start > LONGEST_MAILBOX:
            return 0
    if narrow(text[i]) != c'@':
        return 0
    i += 1
    while is_alphanumeric(text[i]):
        i += 1
        if dotted:
            end = i
        if is_one_of(narrow(text[i]), ".-"):
            dotted |= narrow(text[i]) == c'.'
            i += 1
            while text[i] == c'-':
                i += 1
    return end


cdef Py_ssize_t scheme_end(const uint32_t* text, Py_ssize_t start) noexcept nogil:
    """Where the `://` after a scheme such as git+ssh stands, or 0."""
    cdef Py_ssize_t i = start
    while i - start < LONGEST_SCHEME and (is_alphanumeric(text[i]) or text[i] == c'+'):
        i += 1
    return i if starts_with(text + i, "://") else 0


cdef bint begins_number(const uint32_t* last, Py_ssize_t digits, Py_ssize_t letters) noexcept nogil:
    """Whether the digits that end a word begin a percentage or a time: GDP5.2%, UTC09:45."""
    cdef uint32_t mark = narrow(last[1])
    if mark == c':' and (last[0] > 0x7F) == (last[1] > 0x7F):
        return (digits == 2 or digits == 1 < letters) and count_digits(last + 2, 3) == 2
    return mark == c'%' or mark == PER_MILLE


cdef Py_ssize_t code_end(const uint32_t* text, Py_ssize_t start, Py_ssize_t i) noexcept nogil:
    """Where the date or telephone number ends whose first digits end at `i`, or 0."""
    cdef uint32_t joint = narrow(text[i])
    cdef Py_ssize_t first = i - start, last = 0, digits = first, groups = 1
    if start > 1 and narrow(text[start - 1]) == joint and is_digit(text[start - 2]):
        return 0
    while narrow(text[i]) == joint and is_digit(text[i + 1]):
        last = count_digits(text + i + 1, 2 * CODE_DIGITS)
        i, digits, groups = i + 1 + last, digits + last, groups + 1
    if is_digit(text[i]) or narrow(text[i]) == c'%':
        return 0
    if is_one_of(narrow(text[i]), ".:") and is_digit(text[i + 1]):
        return 0
    if groups == 3 and max(first, last) == 4 and min(first, last) <= 2 >= digits - first - last:
        return i
    if joint == c'-' and digits >= CODE_DIGITS and (groups > 2 or narrow(text[start]) == c'0'):
        return i
    return 0


cdef Run scan_run(const uint32_t* text, Py_ssize_t start) noexcept nogil:
    cdef Py_ssize_t i = start, digits = 0, letters = 0, lettered = start, ahead, end
    cdef uint32_t mark, shape = 0
    cdef uint8_t found
    while True:
        found = classify(text[i])
        if found == LETTER:
            letters += 1
            digits, lettered = 0, i + 1
        elif found == DIGIT:
            digits += 1
        elif found == EXTEND:
            if text[i] == KEYCAP:
                return Run(i + 1, c'e', EMOJI)
        elif found == HAN_CHARACTER or found == WHITESPACE:
            break
        else:
            mark = narrow(text[i])
            ahead = count_digits(text + i + 1, 4)
            if mark == c'.' and (ahead or letters and is_letter(text[i + 1])):
                shape = c'6'
            elif mark == MIDDLE_DOT and digits and ahead and not letters:
                shape = c'6'
            elif mark == c':' and not letters and digits and 0 < ahead < 4:
                # A full-width colon between ASCII digits is more often punctuation: 例1：2个.
                if ahead != 2 and (digits > 3 or text[i] == 0xFF1A and text[i - 1] < 0x80):
                    break
                shape = c'8'
            elif mark == c',' and 0 < digits < 4 and ahead == 3 and shape in (0, c'5'):
                if text[i] > 0x7F and text[i - 1] < 0x80:
                    break
                shape = c'5'
            elif (mark == c'%' or mark == PER_MILLE) and digits and not letters:
                i += 1
                shape = c'7'
                break
            elif mark == c'+' and letters and not digits and narrow(text[i + 1]) == c'+':
                i += 1
            elif mark == c'#' and letters == 1 and i == start + 1 and not is_letter(text[i + 1]):
                pass
            elif mark == c'+' and letters == 1 and ahead and narrow(text[i - 1]) | 32 == c'e':
                if not is_digit(text[start]):
                    break
            elif mark == c'-' or 0x2010 <= mark <= 0x2011:
                if not (is_letter(text[i + 1]) or letters and ahead):
                    break
            elif mark in (c"'", c'&', APOSTROPHE, SOFT_HYPHEN, GERESH, GERSHAYIM):
                if not (letters and is_letter(text[i + 1])):
                    break
            else:
                break
            digits = 0
        i += 1

    mark = narrow(text[i])
    if is_one_of(mark, "@+%-.'"):
        end = email_end(text, start)
        if end >= i:
            return Run(end, c'u', EMAIL)
    if letters and is_one_of(mark, ":+"):
        end = scheme_end(text, i)
        if end:
            return Run(url_end(text, end), c'u', URL)
    if letters and shape == c'6':
        if starts_with(text + start, "www.") or ends_in_domain(text, start, i):
            if is_one_of(mark, "/?#") or mark == c':' and is_digit(text[i + 1]):
                if (text[i] > 0x7F) == (text[start] > 0x7F):
                    i = url_end(text, i)
            return Run(i, c'u', URL)
    if not letters and not shape:
        end = code_end(text, start, i) if mark == c'-' or mark == c'/' else 0
        if end or digits >= CODE_DIGITS:
            return Run(max(end, i), c'8', NUMBER)
    if not letters:
        return Run(i, shape if shape else c'0' + min(max(digits, 1), 5), NUMBER)
    if digits and begins_number(text + i - 1, digits, letters):
        if is_digit(text[lettered]) or text[lettered] == c'-' and not is_digit(text[start]):
            i = lettered
    if is_digit(text[start]):
        return Run(i, c'b', LETTERS)
    return Run(i, c'A' if i == start + 1 else c'a', LETTERS)
