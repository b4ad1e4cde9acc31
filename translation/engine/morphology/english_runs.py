"""Several English words in a row are English, and are left as they were typed: proud of you."""

from collections.abc import Iterator, Sequence

from translation.engine.morphology.english import GRAMMAR_WORD_COST
from translation.engine.morphology.guesses import ad_hoc
from translation.engine.morphology.reader import Read
from translation.engine.transliteration.counts import WordCounts
from translation.engine.types.lexicon import Origin
from translation.engine.types.words import Reading

SWITCH_COST = 6.0
IN_CONTEXT = 1.5  # a word is this much likelier after the ones before it than alone
RAREST_WORD = 13.0
MAX_RUN = 30


def english_runs(reads: Sequence[Read], counts: WordCounts) -> Iterator[Reading]:
    """The runs that start at the first token. Nouns alone make none, since they fit a Sinhala sentence."""
    words: list[str] = []
    cost, has_grammar, is_plainly_english = SWITCH_COST, False, False
    for read in reads[:MAX_RUN]:
        word = _english_word(read)
        entry = counts.english(word.lower().replace("’", "'")) if word else None
        is_foreign = read.readings[0].lexeme.origin is Origin.ENGLISH
        if not entry or (entry.cost > RAREST_WORD and not is_foreign):
            return
        words.append("I" if word == "i" else word)
        cost += entry.cost - IN_CONTEXT
        has_grammar = has_grammar or entry.cost < GRAMMAR_WORD_COST
        is_plainly_english = is_plainly_english or is_foreign
        if len(words) > 1 and has_grammar and is_plainly_english:
            text = " ".join(words)
            yield Reading(text, ad_hoc(text, "PHRASE", text, Origin.ENGLISH), cost=cost, span=len(words))


def _english_word(read: Read) -> str:
    if not read.english:
        return ""
    typed, word = read.english.sinhala, read.english.lexeme.sinhala
    is_respelt = typed.lower().replace("’", "'") != word.lower()
    return word if is_respelt or read.english.lexeme.pos == "PROPN" else typed.lower()
