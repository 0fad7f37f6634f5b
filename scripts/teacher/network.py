"""The teacher: five frozen layers of BERT, a sixth that is fine-tuned, and three heads.

The frozen layers run once over each sentence, in 8-bit integers, which is what lets a CPU train it.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.ao.quantization import per_channel_dynamic_qconfig, quantize_dynamic
from transformers import AutoTokenizer, BertModel

from scripts.teacher import hints
from scripts.teacher.examples import HEADS

PRETRAINED = "google-bert/bert-base-chinese"
_LAYERS = 6
_BERT_WIDTH = 768
_HEAD_WIDTH = 256
_BATCH_CHARACTERS = 512
# BERT's vocabulary has neither capitals nor these marks.
_SPELLINGS = dict(zip("“”‘’—…", "「」『』─⋯", strict=True))


def batches(texts: Sequence[str]) -> Iterator[list[int]]:
    """The numbers of texts of one length, so that nothing is padded."""
    by_length = defaultdict(list)
    for number, text in enumerate(texts):
        by_length[len(text)].append(number)
    for length, numbers in sorted(by_length.items()):
        count = -(-len(numbers) * length // _BATCH_CHARACTERS)
        yield from filter(None, (numbers[start::count] for start in range(count)))


def quantized(layers: nn.Module) -> nn.Module:
    result: nn.Module = quantize_dynamic(layers, {nn.Linear: per_channel_dynamic_qconfig})
    return result.eval()


class Heads(nn.Module):
    """Two convolutions over BERT's states and the word lists' hints, then each label's score."""

    def __init__(self) -> None:
        super().__init__()
        self.dropout = nn.Dropout(0.15)
        self.states = nn.Linear(_BERT_WIDTH, _HEAD_WIDTH)
        self.hints = nn.Linear(hints.WIDTH, _HEAD_WIDTH)
        self.norms = nn.ModuleList(nn.LayerNorm(_HEAD_WIDTH) for _ in range(3))
        self.windows = nn.ModuleList(nn.Linear(3 * _HEAD_WIDTH, _HEAD_WIDTH) for _ in range(2))
        self.scores = nn.Linear(_HEAD_WIDTH, sum(HEADS))

    def forward(self, states: Tensor, listed: Tensor) -> tuple[Tensor, ...]:
        mixed = self.states(self.dropout(states[:, 1:-1])) + self.hints(listed)
        for norm, window in zip(self.norms, self.windows, strict=False):
            padded = nn.functional.pad(norm(mixed), (0, 0, 1, 1))
            around = torch.cat([padded[:, :-2], padded[:, 1:-1], padded[:, 2:]], -1)
            mixed = mixed + self.dropout(nn.functional.gelu(window(around)))
        return tuple(self.scores(self.norms[-1](mixed)).split(HEADS, -1))


class Teacher:
    def __init__(self, data: Path) -> None:
        bert = BertModel.from_pretrained(
            PRETRAINED, num_hidden_layers=_LAYERS, add_pooling_layer=False
        ).eval()
        self._vocabulary = AutoTokenizer.from_pretrained(PRETRAINED).get_vocab()
        self._hints = hints.Hints(data)
        *frozen, top = bert.encoder.layer
        self._embeddings = bert.embeddings
        self._frozen = quantized(nn.Sequential(*frozen))
        self.top: nn.Module = top
        self.heads = Heads()

    def _token(self, character: str) -> int:
        simplified = character.translate(self._hints.variants)
        spellings = (character, character.lower(), _SPELLINGS.get(character), simplified, "[UNK]")
        return next(int(self._vocabulary[s]) for s in spellings if s in self._vocabulary)

    def encode(self, texts: Sequence[str]) -> tuple[Tensor, Tensor]:
        """The frozen layers' states and the hints, for texts of one length."""
        first, last = self._vocabulary["[CLS]"], self._vocabulary["[SEP]"]
        tokens = torch.tensor([[first, *map(self._token, text), last] for text in texts])
        with torch.no_grad():
            states = self._frozen(self._embeddings(tokens))
        return states.half(), torch.from_numpy(np.stack([self._hints.of(t) for t in texts])).half()

    def save(self, path: Path) -> None:
        torch.save((self.top.state_dict(), self.heads.state_dict()), path)

    def load(self, path: Path) -> None:
        for module, weights in zip((self.top, self.heads), torch.load(path), strict=True):
            module.load_state_dict(weights)
            module.eval()
