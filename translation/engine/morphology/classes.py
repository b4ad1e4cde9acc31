"""The inflection classes, and the guess at one for a lexeme that names none."""

from translation.engine.transliteration.letters import VOWELS, spell
from translation.engine.types.lexicon import Lexeme

INFLECTIONS = {
    "potha": "Things that drop the last vowel: පොත, පොත්",
    "putuwa": "Things that drop -ය or -ව: පුටුව, පුටු",
    "rata": "Things that add -වල්: රට, රටවල්",
    "paththa": "Things that undo a doubled consonant: පැත්ත, පැති",
    "bath": "Things with one form, plural in shape: බත්, සල්ලි",
    "balla": "Living beings in -ආ: බල්ලා, බල්ලෝ",
    "guruwaraya": "People in -වරයා: ගුරුවරයා, ගුරුවරු",
    "kella": "Female beings in -අ: කෙල්ල, කෙල්ලෝ",
    "amma": "Kin and other people that add -ලා: අම්මා, අම්මලා",
    "name": "Proper names, and English loans that take එක: කොළඹ, බස්",
    "balanawa": "Verbs in -අනවා: බලනවා, බැලුවා",
    "adinawa": "Verbs in -ඉනවා: අදිනවා, ඇද්දා",
    "watenawa": "Verbs in -එනවා: වැටෙනවා, වැටුණා",
}
VERB_CLASSES = ("balanawa", "adinawa", "watenawa")
PRESENT = spell("නවා")


def guess_inflection(sinhala: str, pos: str, animacy: str) -> str:
    """The likeliest class, or "" for a word that has none."""
    letters = spell(sinhala)
    if pos in ("VERB", "") and is_verb(letters):
        return {"ඉ": "adinawa", "එ": "watenawa"}.get(letters[-len(PRESENT) - 1], "balanawa")
    if pos == "PROPN":
        return "name"
    return _noun_class(letters, animacy) if pos in ("NOUN", "") and letters else ""


def is_verb(letters: str) -> bool:
    return letters.endswith(PRESENT) and len(letters) > len(PRESENT)


def _noun_class(letters: str, animacy: str) -> str:
    if letters.endswith("වඅරඅයආ"):
        return "guruwaraya"
    if letters.endswith("ආ") and (animacy or letters.endswith(("යආ", "නනආ", "උවආ"))):
        return "balla"
    if animacy:
        return "kella" if letters.endswith("අ") else "amma"
    if letters.endswith(("යඅ", "වඅ")) and len(letters) > 4 and letters[-3] in VOWELS:
        return "putuwa"
    if letters.endswith("අ") and len(letters) > 2:
        return "paththa" if letters[-2] == letters[-3] else "potha"
    return "bath"


def inflection_of(lexeme: Lexeme) -> str:
    if lexeme.inflection in INFLECTIONS:
        return lexeme.inflection
    return guess_inflection(lexeme.sinhala, lexeme.pos, lexeme.animacy)
