"""Opens a model's CRF."""

from segmenter.base.modelfile import ModelFile
from segmenter.crf._tagger import GRAM_RECORD, Layer, Tagger
from segmenter.engine.resources import Resources

MOST_LAYERS = 8


def layer_count(model: ModelFile) -> int:
    return next((n for n in range(MOST_LAYERS) if f"crf/{n}/grams" not in model), MOST_LAYERS)


def open_tagger(resources: Resources) -> Tagger:
    def layer(number: int) -> Layer:
        units = resources.model.section(f"crf/{number}/units")
        grams = resources.table(f"crf/{number}/grams", GRAM_RECORD)
        skips = f"crf/{number}/skips"
        table = resources.table(skips) if skips in resources.model else None
        try:
            return Layer(units, grams, table)
        except ValueError as error:
            raise resources.model.damaged(str(error)) from None

    words = resources.table("dictionary/trie")
    tagger = Tagger(layer(0), None, resources.adapted_table("adapted/grams", GRAM_RECORD), words)
    for number in range(1, layer_count(resources.model)):
        tagger = Tagger(layer(number), tagger, None, words)
    return tagger
