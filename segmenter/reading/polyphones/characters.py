"""The record that a model keeps for each character. `Character` in _matching.pxi is its twin."""

import struct
from typing import NamedTuple

SLOTS = 6
EITHER, SIMPLIFIED, TRADITIONAL = range(3)
# A reading's roles let characters share evidence: what marks one verb or surname marks another.
ROLES = "vnaqsp"  # verb, noun, adjective or adverb, measure word, surname, other proper name
HAN_RANGES = (
    range(0x2E80, 0x2FE0),  # radicals, which pass for characters
    range(0x3007, 0x3008),
    range(0x3400, 0xA000),
    range(0xF900, 0xFB00),
    range(0x20000, 0x33480),
)

_RECORD = struct.Struct(f"<BBIH{SLOTS}H{SLOTS}B")


class Character(NamedTuple):
    """All forms of a character share `key`, `syllables` and `roles`; `allowed` is a form's own."""

    script: int
    kind: int
    """A coarse class: a numeral, a pronoun, or typical of some sort of name."""
    key: int
    allowed: int
    syllables: tuple[int, ...]
    roles: tuple[int, ...]

    @classmethod
    def unpack(cls, record: bytes) -> "Character":
        script, kind, key, allowed, *slots = _RECORD.unpack(record)
        count = sum(map(bool, slots[:SLOTS]))
        return cls(script, kind, key, allowed, tuple(slots[:count]), tuple(slots[SLOTS:][:count]))

    def pack(self) -> bytes:
        spare = (0,) * (SLOTS - len(self.syllables))
        slots = (*self.syllables, *spare, *self.roles, *spare)
        return _RECORD.pack(self.script, self.kind, self.key, self.allowed, *slots)

    @property
    def readings(self) -> list[int]:
        """The syllables of this form, the usual one first."""
        return [each for slot, each in enumerate(self.syllables) if self.allowed >> slot & 1]


RECORD_WIDTH = 6 + _RECORD.size
