"""Context for formal text typed in Latin letters, where one typed word often fits several common ones."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from operator import attrgetter

from translation.engine.morphology.reader import Read
from translation.engine.transliteration.habits import Way, surprise, ways
from translation.engine.types.lexicon import Origin


def by_habit(reads: Sequence[Read]) -> list[Read]:
    """`eya` is more likely ඇය from one who types ඇති as `ethi` than from one who types `athi`."""
    shown = [Counter(ways(read.typed, read.readings[0].sinhala) if read.latin else ()) for read in reads]
    everywhere: Counter[Way] = Counter()
    for own in shown:
        everywhere.update(own)
    return [
        _repriced(read, everywhere - own) if _is_ambiguous(read) else read
        for read, own in zip(reads, shown, strict=True)
    ]


def _is_ambiguous(read: Read) -> bool:
    """A name stays a name, whatever the habits."""
    return read.latin and len(read.readings) > 1 and read.readings[0].lexeme.origin is not Origin.LITERAL


def _repriced(read: Read, elsewhere: Counter[Way]) -> Read:
    extra = [surprise(ways(read.typed, reading.sinhala), elsewhere) for reading in read.readings]
    # The first reading keeps its cost, so that it stays comparable with the readings of several tokens.
    readings = (
        replace(r, cost=r.cost + more - extra[0]) for r, more in zip(read.readings, extra, strict=True)
    )
    return replace(read, readings=tuple(sorted(readings, key=attrgetter("cost"))))
