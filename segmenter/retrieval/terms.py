"""The terms under which a search engine files a text, and looks a query up."""

from unicodedata import category, east_asian_width

from segmenter.core import Segmenter
from segmenter.core.default import default_segmenter
from segmenter.retrieval import _terms
from segmenter.retrieval.folding import fold

# Indexes that users have built depend on these three lists.
# The 150 commonest characters, by the counts of jieba's word list.
_COMMON = (
    "一是人了不在有中大国和为这上他个年地来我会以到要的时出生说道民学也家们就成于行后下子发对自得之主可长"
    "过作分方你天着用能多部等市全业经都工而里本公政高面门法动进日那代事去区同定北产还前其开心然小军种起现"
    "所如表理与好体外机力当么实重只两新又从关文建没此将制最明内平员南看水化月三间手名山各西但些见已东者头"
)
# A word that is made only of these does grammar's work, as 的, 这个, 什么 and 是否 do.
_FUNCTION = "的了着过吗呢吧啊是在和与或及有这那一个些什么哪谁怎否之把被也都就"
# These come between the halves of what a query writes as one word: 洗了车, 帮个忙, 红的花.
_INFIXES = "了过着个的"

_LISTS = (
    (fold(_COMMON + _FUNCTION), _terms.COMMON),
    (fold(_FUNCTION), _terms.FUNCTION),
    (fold(_INFIXES), _terms.INFIX),
)


def _describe(character: str) -> tuple[str, int]:
    form = fold(character)
    if not form:
        return character, _terms.IGNORED
    if len(form) > 1:
        spells = any(map(str.isalnum, form))
        return character, _terms.LETTER | _terms.IRREGULAR if spells else _terms.GAP
    return form, _kind(form) | sum(role for listed, role in _LISTS if form in listed)


def _kind(form: str) -> int:
    kind = category(form)
    if kind == "Nd":
        return _terms.DIGIT
    if kind[0] == "M" or "\u1100" <= form <= "\u11ff":  # may compose with the character before
        return _terms.LETTER | _terms.IRREGULAR
    if "\U00020000" <= form <= "\U0003ffff":  # Han, even if it is newer than this Python
        return _terms.SYLLABLE
    if kind[0] == "L" or kind == "Nl":
        return _terms.SYLLABLE if east_asian_width(form) == "W" else _terms.LETTER
    if kind in ("So", "No", "Co", "Cn"):
        return _terms.SIGN | _terms.COMMON
    return _terms.BLANK if form.isspace() or kind in ("Cc", "Cs") else _terms.GAP


_make_terms = _terms.TermMaker(_describe, fold).terms


def terms(text: str, strict: bool = False, *, segmenter: Segmenter | None = None) -> list[str]:
    """The terms to index `text` under, or to query for: its words, characters and pairs, folded.

    A term that should weigh more is repeated. With `strict`, which is for a query that must match
    all of its terms, there are only those that every document holding `text` has. `segmenter` is
    by default the bundled one.
    """
    return _make_terms((segmenter or default_segmenter())._engine, text, strict)
