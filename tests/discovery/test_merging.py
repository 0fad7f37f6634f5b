import errno
import tempfile
import tracemalloc

import numpy as np
import pytest

from segmenter import SegmenterError
from segmenter.discovery._counting import PROPOSAL, TALLY
from segmenter.discovery.counting import EvidenceCounter
from segmenter.discovery.local import ranked
from segmenter.discovery.merging import merge
from segmenter.discovery.records import Counts
from segmenter.discovery.rows import Selection


def batches(number, size, distinct):
    generator = np.random.default_rng(0)
    for _ in range(number):
        tallies = np.zeros(size, TALLY)
        tallies["name"] = generator.integers(distinct, size=size, dtype="u8") * 0x9E3779B97F4A7C15
        tallies["count"] = 1
        yield Counts(tallies, np.zeros(0, PROPOSAL))


def test_spilling_changes_no_row(varied, bundled):
    def rows(share):
        return list(ranked(varied, EvidenceCounter(bundled), Selection(min_confidence=0), share))

    assert rows(200_000) == rows(10**8) != []


def test_partitions_are_divided_again_until_they_fit():
    portions = [totals.tallies for totals in merge(batches(20, 500, 8000), 3000)]
    assert len(portions) > 64 and max(portion.nbytes for portion in portions) <= 3000
    totals = np.sort(np.concatenate(portions), order="name")
    names = np.concatenate([batch.tallies["name"] for batch in batches(20, 500, 8000)])
    expected = np.unique(names, return_counts=True)
    assert (totals["name"] == expected[0]).all() and (totals["count"] == expected[1]).all()


def test_memory_does_not_grow_with_the_number_of_strings():
    tracemalloc.start()
    total = sum(len(totals.tallies) for totals in merge(batches(100, 10_000, 2**62), 10**6))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert total == 10**6 and peak < 4 * 10**6 < total * TALLY.itemsize


def test_a_count_stops_at_its_limit():
    (batch,) = batches(1, 3, 1)
    batch.tallies["count"] = 2**31
    assert Counts.total([batch]).tallies["count"].tolist() == [2**32 - 1]


def test_a_full_disk_names_the_cure(monkeypatch):
    def full(**_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(tempfile, "TemporaryFile", full)
    with pytest.raises(SegmenterError, match=r"No space left.*TMPDIR"):
        list(merge(batches(5, 500, 8000), 3000))
