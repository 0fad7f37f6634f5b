"""Trains the teacher: first its heads alone, then the top layer with them."""

import random
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import torch
from torch import Tensor, nn

from scripts.teacher.examples import UNLABELLED, Example, read_examples, read_news_entities
from scripts.teacher.network import Teacher, batches, quantized

_HELD_OUT = 40  # one batch in so many
_HEAD_EPOCHS = 3
_LOSS_WEIGHTS = (1.0, 0.7, 0.4)
_PARTS = 20
_LONGEST = 510  # what BERT has positions for


class Batch(NamedTuple):
    states: Tensor
    hints: Tensor
    labels: Tensor


def train(data: Path, work: Path) -> None:
    """Leaves teacher.pt in `work`. A second run takes up the parts that the first one encoded."""
    torch.manual_seed(0)
    teacher = Teacher(data)
    encoded = _encoded(teacher, read_examples(data), work / "examples")
    encoded += _encoded(teacher, read_news_entities(data), work / "news")
    top = quantized(teacher.top)
    with torch.no_grad():
        on_top = [batch._replace(states=top(batch.states.float()).half()) for batch in encoded]
    _fit(teacher, nn.Identity(), on_top, _HEAD_EPOCHS, 2e-3)
    teacher.save(work / "heads.pt")
    _fit(teacher, teacher.top, encoded, 1, 4e-4)
    teacher.save(work / "teacher.pt")


def _encoded(teacher: Teacher, examples: list[Example], stem: Path) -> list[Batch]:
    groups = [[examples[i] for i in group] for group in batches([e.text for e in examples])]
    random.Random(0).shuffle(groups)
    encoded: list[Batch] = []
    for part in range(_PARTS):
        path = Path(f"{stem}-{part}.pt")
        if not path.exists():
            draft = path.with_suffix(".part")
            fitting = (group for group in groups[part::_PARTS] if len(group[0].text) <= _LONGEST)
            torch.save([_batch(teacher, group) for group in fitting], draft)
            draft.replace(path)
            print(f"encoded {path.name}", flush=True)
        encoded += (Batch(*tensors) for tensors in torch.load(path))
    return encoded


def _batch(teacher: Teacher, examples: Sequence[Example]) -> tuple[Tensor, ...]:
    labels = [[head or [UNLABELLED] * len(e.text) for head in e[1:]] for e in examples]
    return *teacher.encode([e.text for e in examples]), torch.tensor(labels).transpose(0, 1)


def _fit(teacher: Teacher, top: nn.Module, encoded: list[Batch], epochs: int, rate: float) -> None:
    network = nn.ModuleList([top, teacher.heads])
    learned = [batch for number, batch in enumerate(encoded) if number % _HELD_OUT]
    groups = [
        {"params": list(top.parameters()), "lr": rate / 3},
        {"params": list(teacher.heads.parameters()), "lr": rate},
    ]
    optimizer = torch.optim.AdamW(groups, weight_decay=0.03, fused=True)
    steps = epochs * len(learned)
    schedule = torch.optim.lr_scheduler.LambdaLR(
        optimizer, lambda step: min((step + 1) / 50, 1 - step / steps)
    )
    for epoch in range(epochs):
        network.train()
        for batch in random.Random(epoch).sample(learned, len(learned)):
            scores = teacher.heads(top(batch.states.float()), batch.hints.float())
            losses = [
                weight * nn.functional.cross_entropy(head.transpose(1, 2), labels, reduction="sum")
                for weight, head, labels in zip(_LOSS_WEIGHTS, scores, batch.labels, strict=True)
            ]
            torch.autograd.backward(torch.stack(losses).sum() / 400)
            nn.utils.clip_grad_norm_(network.parameters(), 1.0)
            optimizer.step()
            optimizer.zero_grad()
            schedule.step()
        network.eval()
        print("held-out accuracy:", _accuracy(teacher, top, encoded[::_HELD_OUT]), flush=True)


def _accuracy(teacher: Teacher, top: nn.Module, held_out: list[Batch]) -> list[float]:
    right, labelled = torch.zeros(3), torch.zeros(3)
    with torch.no_grad():
        for batch in held_out:
            scores = teacher.heads(top(batch.states.float()), batch.hints.float())
            right += (torch.stack([head.argmax(-1) for head in scores]) == batch.labels).sum((1, 2))
            labelled += (batch.labels != UNLABELLED).sum((1, 2))
    return [round(share, 4) for share in (right / labelled).tolist()]
