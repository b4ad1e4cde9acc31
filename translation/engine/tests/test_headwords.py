"""A misspelt headword shows as a lexeme that 73 million words of text never use."""

from translation.engine.morphology import generate
from translation.engine.types.notation import parse_lexeme

# Rightly spelt, but too new, too slangy or too technical for the counts.
UNATTESTED = """
    අම්මියෝ අසයින්මන්ට් එකොළහහමාර ණයහිමියා තැපැල්කාරයා දොළහහමාර පෘතුගීසියා යෙස් ලන්දේසියා
    වට්ස්ඇප් සෙල්ෆි හප්පෝ හෙඩ්සෙට්
"""


def is_attested(lexeme, lexicon, counts):
    def attested(text):
        return all(map(counts.count, text.split()))

    return attested(lexeme.sinhala) or any(attested(form) for form, _ in generate(lexeme, lexicon))


def test_shipped_headwords_are_attested(analyser, counts):
    lexicon = analyser.lexicon
    missing = {lexeme.sinhala for lexeme in lexicon if not is_attested(lexeme, lexicon, counts)}
    assert sorted(word for word in missing if word not in UNATTESTED.split()) == []


def test_a_misspelling_is_caught(analyser, counts):
    misspelt = parse_lexeme({"sinhala": "පුස්ඨකාළය", "pos": "NOUN", "english": "library"})
    assert not is_attested(misspelt, analyser.lexicon, counts)
