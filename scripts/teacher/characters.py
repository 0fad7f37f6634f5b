"""Groups Han characters by BERT's embeddings, so that a rare one can borrow from its like."""

from pathlib import Path

import torch
from transformers import AutoTokenizer, BertModel

from scripts.teacher.network import PRETRAINED

_GROUP_COUNTS = (48, 300)
_ROUNDS = 15


def write_groups(path: Path) -> None:
    vocabulary = AutoTokenizer.from_pretrained(PRETRAINED).get_vocab()
    han = sorted(token for token in vocabulary if len(token) == 1 and "\u3400" <= token <= "\u9fff")
    table = BertModel.from_pretrained(PRETRAINED, num_hidden_layers=1).get_input_embeddings()
    vectors = table(torch.tensor([vocabulary[character] for character in han])).detach()
    vectors = torch.nn.functional.normalize(vectors - vectors.mean(0))
    columns = [_clusters(vectors, count) for count in _GROUP_COUNTS]
    rows = zip(han, *columns, strict=True)
    path.write_text("".join("\t".join(map(str, row)) + "\n" for row in rows), "utf-8")


def _clusters(vectors: torch.Tensor, count: int) -> list[int]:
    """Spherical k-means."""
    centres = vectors[:: len(vectors) // count][:count]
    for _ in range(_ROUNDS):
        nearest = (vectors @ centres.T).argmax(1)
        sums = torch.zeros_like(centres).index_add(0, nearest, vectors)
        centres = torch.nn.functional.normalize(sums)
    groups: list[int] = nearest.tolist()
    return groups
