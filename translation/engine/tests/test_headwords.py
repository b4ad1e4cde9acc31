"""A misspelt headword shows as a lexeme that 73 million words of text never use."""

from translation.engine.morphology import generate
from translation.engine.types.notation import parse_lexeme

# Rightly spelt, but too new, too slangy, too coarse or too technical for the counts.
UNATTESTED = """
    අම්මියෝ අසයින්මන්ට් අසහනකාරයා ඉඳකින් එකොළහහමාර එළටම කන්ටෙන්ට් කැරියා කිම්බ ගොන්ජා ගොබ්බයා ජොකා
    ට්‍රෙන්ඩින් ටික්ටොක් ඩිස්ලයික් ණයහිමියා තැපැල්කාරයා දොළහහමාර නාකිච්චි පකයා පජාත පඩය පෘතුගීසියා
    පොන්නකම පොන්නයා පොන්සියා බංගාලියා බිජ්ජ මූසලයා මොකුන් යෙස් ලන්දේසියා ලෙස්බියන් ලොන්ත වට්ස්ඇප්
    ව්ලොග් වේස වේසකම වේසාවා වේසාවි සක්කිලියා සබ්ස්ක්‍රයිබ් සමරිසි සෙල්ෆි හප්පෝ හැමිනෙනවා හිපාටුවා
    හුකනවා හුකන්නා හුකවනවා හුත්ත හුත්තා හුත්ති හෙඩ්සෙට් හෙහේ හේෂිත ෆේක්
"""


def is_attested(lexeme, lexicon, counts):
    def attested(text):
        return all(any(counts.count(word)) for word in text.split())

    return attested(lexeme.sinhala) or any(attested(form) for form, _ in generate(lexeme, lexicon))


def test_shipped_headwords_are_attested(analyser, counts):
    lexicon = analyser.lexicon
    missing = {lexeme.sinhala for lexeme in lexicon if not is_attested(lexeme, lexicon, counts)}
    assert sorted(word for word in missing if word.split()[0] not in UNATTESTED.split()) == []


def test_a_misspelling_is_caught(analyser, counts):
    misspelt = parse_lexeme({"sinhala": "පුස්ඨකාළය", "pos": "NOUN", "english": "library"})
    assert not is_attested(misspelt, analyser.lexicon, counts)
