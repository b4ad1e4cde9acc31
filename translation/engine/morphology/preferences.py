"""What a typed word has most often meant in comments, where that differs from what its spelling suggests."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache

from translation.engine.transliteration.tables import read_table
from translation.engine.types.lexicon import Lexeme, Origin
from translation.engine.types.words import Reading

Preferences = dict[str, dict[tuple[str, str], float]]


@cache
def learned_preferences() -> Preferences:
    table: Preferences = {}
    for row in read_table("learned/preferences"):
        table.setdefault(row["typed"], {})[row["headword"], row["pos"]] = float(row["cost"])
    return table


def preference_key(lexeme: Lexeme) -> tuple[str, str]:
    if lexeme.origin in (Origin.CURATED, Origin.DICTIONARY):
        return lexeme.sinhala, lexeme.pos
    return lexeme.english.lower(), ""


def preferred(typed: str, readings: Iterable[Reading], preferences: Preferences) -> Iterator[Reading]:
    """A lexeme that the table does not name, such as a new one, keeps its cost. So do English and names."""
    costs = preferences.get(typed)
    for reading in readings:
        is_stored = reading.lexeme.origin is Origin.CURATED
        extra = costs.get(preference_key(reading.lexeme)) if costs and is_stored else None
        yield replace(reading, cost=reading.cost + extra) if extra else reading
