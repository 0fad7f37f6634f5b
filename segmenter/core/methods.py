"""Which methods there are, and where each one's code is. Nothing is imported until it is used."""

from __future__ import annotations

from segmenter.base.errors import InputError, ModelError
from segmenter.base.lazy import imported

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from segmenter.base.modelfile import ModelFile
    from segmenter.engine._method import Method
    from segmenter.engine.resources import Resources


class _Entry:
    """A method's functions, as "module:name", and the section that a model needs to offer it.

    `adapts` is None for a method that adapts through the classic pipeline.
    """

    def __init__(self, section: str, opens: str, explains: str, adapts: str | None = None) -> None:
        self.section, self.opens, self.explains, self.adapts = section, opens, explains, adapts


# Most accurate first.
_TABLE = {
    "crf": _Entry(
        "crf/0/grams", "crf.method:open_tagger", "crf.explanation:explain", "crf.adaptation:adapt"
    ),
    "ngram": _Entry("ngram/settings", "lm.method:open_decoder", "lm.nbest:explain"),
    "classic": _Entry(
        "classic/templates",
        "classic.method:open_pipeline",
        "classic.explanation:explain",
        "classic.adaptation:adapt",
    ),
    "bmm": _Entry(
        "dictionary/trie", "classic.baselines:open_backward", "classic.baselines:explain"
    ),
    "fmm": _Entry("dictionary/trie", "classic.baselines:open_forward", "classic.baselines:explain"),
}
METHODS = tuple(_TABLE)


def held_by(model: ModelFile) -> tuple[str, ...]:
    return tuple(method for method, entry in _TABLE.items() if entry.section in model)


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
    opened: Method = imported(_TABLE[method].opens)(resources)
    return opened


def adapt(
    method: str, resources: Resources, blocks: Iterable[str], memory: int
) -> dict[str, bytes]:
    """The sections that adaptation adds."""
    if place := _TABLE[method].adapts:
        return dict(imported(place)(resources, blocks, memory))
    if "classic" not in held_by(resources.model):
        raise ModelError(
            f"{resources.model.name}: {method} adapts through the classic pipeline; "
            "train a model with --method classic"
        )
    return adapt("classic", resources, blocks, memory)


def explain(method: str, resources: Resources, text: str) -> Iterator[str]:
    yield from imported(_TABLE[method].explains)(resources, text)
