"""Shorthand for the tests of the word-level stages."""

from translation.engine.analyser import Analyser, best_path
from translation.engine.types.lexicon import Lexicon
from translation.engine.types.notation import parse_lexeme
from translation.engine.types.words import Case, Features


def describe(features: Features) -> str:
    """Features as words, such as "dative plural +also"."""
    parts = [
        features.form,
        features.case if features.case is not Case.DIRECT else "",
        "plural" * features.plural,
        "indefinite" * features.indefinite,
        str(features.person or ""),
        "negated" * features.negated,
        features.voice,
        *(f"+{clitic}" for clitic in features.clitics),
    ]
    return " ".join(filter(None, parts))


def best(analyser, text):
    return [chosen.reading for chosen in best_path(analyser.analyse(text))]


def analyses(analyser, text):
    """The headword and features of each reading that covers the whole text."""
    words = analyser.analyse(text)
    return [(r.lexeme.sinhala, describe(r.features)) for r in words[0].readings if r.span == len(words)]


def analyser_of(counts, *rows):
    return Analyser(Lexicon(map(parse_lexeme, rows)), counts)
