"""Which methods there are, and where each one's code is. Nothing is imported until it is used."""

from __future__ import annotations

from segmenter.base.errors import InputError, ModelError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from segmenter.base.modelfile import ModelFile
    from segmenter.engine._method import Method
    from segmenter.engine.resources import Resources

# Most accurate first, each with a section that a model must have to offer it.
_SECTIONS = {
    "crf": "crf/0/grams",
    "ngram": "ngram/settings",
    "classic": "classic/templates",
    "bmm": "dictionary/trie",
    "fmm": "dictionary/trie",
}
METHODS = tuple(_SECTIONS)


def held_by(model: ModelFile) -> tuple[str, ...]:
    return tuple(method for method, section in _SECTIONS.items() if section in model)


def check_name(method: str) -> None:
    if method not in METHODS:
        raise InputError(f"there is no method {method!r}; choose from {', '.join(METHODS)}")


def choose(model: ModelFile, method: str | None) -> str:
    held = held_by(model)
    if not held:
        raise ModelError(f"{model.name}: not a segmentation model; `segmenter train` makes one")
    if method is None:
        return held[0]
    check_name(method)
    if method not in held:
        raise ModelError(
            f"{model.name} holds {', '.join(held)} but not {method}; "
            f"train a model with --method {method}"
        )
    return method


def check_stages(method: str, without: Iterable[str]) -> frozenset[str]:
    stages = frozenset([without] if isinstance(without, str) else without)
    if stages:
        from segmenter.classic.method import STAGES

        if unknown := sorted(stages.difference(STAGES)):
            raise InputError(f"there is no stage {unknown[0]!r}; choose from {', '.join(STAGES)}")
        if method == "crf":
            raise InputError("only the classic pipeline has stages; choose the method classic")
    return stages


def open_method(method: str, resources: Resources) -> Method:
    if method == "crf":
        from segmenter.crf.method import open_tagger

        return open_tagger(resources)
    if method == "classic":
        from segmenter.classic.method import open_pipeline

        return open_pipeline(resources)
    if method == "ngram":
        from segmenter.lm.method import open_decoder

        return open_decoder(resources)
    from segmenter.classic._matching import Matcher

    words, learned = resources.table("dictionary/trie"), resources.adapted_table("adapted/trie")
    return Matcher(words, learned, forward=method == "fmm")


def adapt(
    method: str, resources: Resources, blocks: Iterable[str], memory: int
) -> dict[str, bytes]:
    """The sections that adaptation adds. Methods with no way of their own use the classic one."""
    if method == "crf":
        from segmenter.crf.adaptation import adapt
    elif "classic" in held_by(resources.model):
        from segmenter.classic.adaptation import adapt
    else:
        raise ModelError(
            f"{resources.model.name}: {method} adapts through the classic pipeline; "
            "train a model with --method classic"
        )
    return adapt(resources, blocks, memory)


def explain(method: str, resources: Resources, text: str) -> Iterator[str]:
    if method == "crf":
        from segmenter.crf.explanation import explain
    elif method == "classic":
        from segmenter.classic.explanation import explain
    elif method == "ngram":
        from segmenter.lm.nbest import explain
    else:
        from segmenter.classic.matching_explanation import explain
    return explain(resources, text)
