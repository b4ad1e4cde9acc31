"""Finding lexemes and sentences by sound, since Singlish has no fixed spelling."""

import re
from collections import defaultdict
from functools import cache, lru_cache
from itertools import islice

from django.db.models import QuerySet

from translation.corpus.markup import SINHALA
from translation.corpus.models import Sentence
from translation.corpus.snapshot import Snapshot, current_snapshot
from translation.engine import bare, best_path, generate, skeleton, sounds, spell, tidy, typed_sounds
from translation.engine.systems import MAX_LENGTH
from translation.engine.types.lexicon import Lexeme

_WORD = re.compile(r"[\u0d80-\u0dff\u200c\u200d]+|[^\W\d_]+")
_MAX_ANALYSED = 120


@lru_cache(maxsize=200_000)
def _sounds(word: str) -> frozenset[str]:
    """The same for a word in either script: gedara, gedhara, ගෙදර."""
    keys = sounds(spell(word)) if SINHALA.search(word) else typed_sounds(tidy(bare(word)))
    return frozenset(filter(None, keys))


def _sounds_in(text: str) -> set[str]:
    return set().union(*map(_sounds, _WORD.findall(text)))


@lru_cache(maxsize=1)
def _headwords(snapshot: Snapshot) -> dict[str, list[int | None]]:
    index = defaultdict(list)
    for lexeme in snapshot.lexicon:
        for key in _sounds(lexeme.sinhala):
            index[key].append(lexeme.id)
    return index


def lexemes_for(query: str) -> list[int]:
    """Those that the query can be a form of, likeliest first; then those whose headword sounds like it."""
    snapshot = current_snapshot()
    words = snapshot.analyser.analyse(query)
    read = [r.lexeme.id for r in words[0].readings if r.span == len(words)] if words else []
    alike = [pk for key in sorted(_sounds(query)) for pk in _headwords(snapshot).get(key, ())]
    return [pk for pk in dict.fromkeys(read + alike) if pk is not None]


def sentences_sounding_like(query: str, sentences: QuerySet[Sentence]) -> list[int]:
    """Those that hold every word of the query, however it is spelt."""
    if not (wanted := [_sounds(word) for word in _WORD.findall(query)]):
        return []
    rows = sentences.values_list("pk", "source", "sinhala")
    spoken = ((pk, _sounds_in(f"{source} {sinhala}")) for pk, source, sinhala in rows)
    return [pk for pk, keys in spoken if all(word & keys for word in wanted)]


def sentences_using(lexeme: Lexeme, limit: int) -> list[tuple[int, str]]:
    """Sentences in which the analyser reads this lexeme, each with the words that it read so."""
    analyser = current_snapshot().analyser
    uses = (
        (pk, [c.text for c in best_path(analyser.analyse(source)) if c.reading.lexeme.id == lexeme.id])
        for pk, source in _likely_sentences(lexeme)[:_MAX_ANALYSED]
    )
    return list(islice(((pk, typed[0]) for pk, typed in uses if typed), limit))


def _likely_sentences(lexeme: Lexeme) -> list[tuple[int, str]]:
    """Analysing every corpus would take too long, so sound picks the sentences, the best matches first."""
    forms = [form for form, _ in generate(lexeme, current_snapshot().lexicon)]
    phrases = [_WORD.findall(form) for form in (lexeme.sinhala, *lexeme.spellings, *forms)]
    # The longest word of an expression is the most distinctive.
    keys = {key for words in phrases if words for key in _sounds(max(words, key=len))}
    keys |= {key for words in phrases for key in _sounds("".join(words))}
    stems, skeletons = tuple(key for key in keys if len(key) > 2), set(map(skeleton, keys))

    @cache
    def match_strength(word: str) -> int:
        spoken = _sounds(word)
        if spoken & keys:
            return 3
        # With a clitic (pothada), or in chat spelling (ynwa).
        return max((2 * key.startswith(stems) or skeleton(key) in skeletons for key in spoken), default=0)

    fixed = _sounds(phrases[0][0]) if len(phrases[0]) > 1 else frozenset()
    found = []
    for pk, source in Sentence.objects.filter(corpus__draft=False).values_list("pk", "source"):
        if len(source) <= MAX_LENGTH and (
            strength := max(map(match_strength, _WORD.findall(source)), default=0)
        ):
            # කරනවා is everywhere: for වැඩ කරනවා, take first the sentences that hold වැඩ too.
            found.append((-strength - 3 * bool(fixed and fixed & _sounds_in(source)), pk, source))
    return [(pk, source) for _, pk, source in sorted(found)]
