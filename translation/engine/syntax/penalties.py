"""What the grammar thinks of a reading by itself. `data/penalties.tsv` has a row for each unlikely kind.

A row applies when all its conditions hold. A condition is a fact, facts joined by `|`, or a fact after `!`.
"""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache

from translation.engine.transliteration.tables import read_table
from translation.engine.types.lexicon import Lexeme, Origin
from translation.engine.types.words import Case, Clitic, Features, Form, Reading, Word

Facts = frozenset[str]


@cache
def _rows() -> list[tuple[float, list[str]]]:
    return [(float(row["cost"]), row["conditions"].split()) for row in read_table("penalties")]


def _holds(condition: str, facts: Facts) -> bool:
    if condition.startswith("!"):
        return condition[1:] not in facts
    return not facts.isdisjoint(condition.split("|"))


@lru_cache(maxsize=1 << 13)
def penalty(facts: Facts) -> float:
    return sum(cost for cost, conditions in _rows() if all(_holds(each, facts) for each in conditions))


def facts_of_form(lexeme: Lexeme, features: Features, sinhala: str, category: str) -> Iterator[str]:
    """What holds of a word form wherever it stands."""
    yield from (lexeme.pos, f"category={category}", f"case={features.case}", f"form={features.form}")
    yield from (f"tag={tag}" for tag in lexeme.first_tags)
    yield from (f"clitic={clitic}" for clitic in features.clitics)
    if features.indefinite:
        yield "indefinite"
    has_written_ending = features.person or Clitic.COPULA in features.clitics
    is_written_concession = features.form is Form.CONCESSIVE and sinhala.endswith("ද")
    if "written" in lexeme.first_tags or has_written_ending or is_written_concession:
        yield "literary"


def facts_in_context(reading: Reading, category: str, words: Sequence[Word], at: int) -> Iterator[str]:
    word, end = words[at], at + reading.span
    if category == "PARTICIPLE" and any(other.features.form is Form.PERFECT for other in word.readings[:4]):
        yield "could_be_perfect"
    if category == "PARTICIPLE" and _stands_between_subjects(reading, words, at):
        yield "between_subjects"
    if category == "THAN" and not _has_quality(words[end : end + 6]):
        yield "nothing_to_compare"
    if reading.span > 1:
        yield "joined"
        if _is_doubtful_join(reading.lexeme, word):
            yield "doubtful_join"


def _stands_between_subjects(reading: Reading, words: Sequence[Word], at: int) -> bool:
    """`mama gedara awa amma ...`: a verb with no object cannot have both a pronoun and the noun after it."""
    following = words[at + reading.span : at + reading.span + 1]
    if "intransitive" not in reading.lexeme.tags or not any(w.readings[0].lexeme.animacy for w in following):
        return False
    earlier = (word.readings[0] for word in words[max(at - 3, 0) : at])
    return any("speaker" in each.lexeme.tags and each.features.case is Case.DIRECT for each in earlier)


def _has_quality(words: Sequence[Word]) -> bool:
    likely = (other.lexeme for word in words for other in word.readings[:3])
    return any(each.pos in ("ADJ", "ADV") or "liking" in each.first_tags for each in likely)


def _is_doubtful_join(lexeme: Lexeme, word: Word) -> bool:
    """Whether it makes an English verb of a Sinhala word, or one listed word of two."""
    alone = [other.lexeme for other in word.readings if other.span == 1]
    if lexeme.origin is Origin.ENGLISH:
        is_native = alone[0].origin is Origin.CURATED and alone[0].inflection != "name"
        return lexeme.pos == "VERB" and is_native and alone[0].english.lower() != lexeme.english
    is_one_word = " " not in lexeme.sinhala and lexeme.origin is Origin.CURATED
    return is_one_word and lexeme.pos in ("NOUN", "ADJ") and lexeme not in alone
