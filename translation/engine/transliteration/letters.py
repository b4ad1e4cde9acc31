"""Sinhala script as a plain row of letters, and the sounds by which words are indexed.

`spell` writes every vowel out and drops the vowel killer, so that stems and endings join by concatenation:
පොත is පඔතඅ, and පඔත + අක is පොතක්. `write` is its inverse.
"""

import re
import unicodedata
from functools import lru_cache
from itertools import islice, product

from translation.engine.transliteration.tables import read_table

LETTERS = read_table("letters")
VOWELS = "අආඇඈඉඊඋඌඑඒඓඔඕඖ"
JOINER = "\u200d"
MAX_SOUNDS = 8

_CONSONANT = "[ක-ෆ]"
_INHERENT = re.compile(f"(?<={_CONSONANT})(?![්-ෟෲ])")
_SPELLED = str.maketrans(
    {row["sign"]: row["letter"] for row in LETTERS if row["sign"]} | {"්": "", "ෘ": "ඍඋ", "ෲ": "ඍඌ", "ෟ": ""}
)
_SIGNS = {row["letter"]: row["sign"] for row in LETTERS if row["letter"] in VOWELS}
_SIGNS |= {"ඍඋ": "ෘ", "ඍඌ": "ෲ", "": "්"}
_SYLLABLE = re.compile(f"({_CONSONANT})(ඍ[උඌ]|[{VOWELS}]|)")
_CONJUNCT = re.compile("(?<=[කගඝටඩතදධපබභවශසෆ]්)(?=ර)|(?<=[^රය]්)(?=ය)")
# Text converted from old fonts looks right but is keyed in the wrong order: අ + ා for ආ, ශී + ්‍ර for ශ්‍රී.
_LOOKALIKES = {"අා": "ආ", "අැ": "ඇ", "අෑ": "ඈ", "එ්": "ඒ", "ඔ්": "ඕ", "උෟ": "ඌ", "ෙෙ": "ෛ"}
_LOOKALIKES |= {"ෙි": "ේ", "ඔි": "ඕ"}
_MISKEYED = re.compile("|".join(("[ිීෙේ]්[රය]", *_LOOKALIKES)))
_INVISIBLE = re.compile("[\u200b-\u200f\u2060-\u2064\ufeff]")

_PLAIN = str.maketrans({row["letter"]: row["plain"] for row in LETTERS})
_FOLDED = str.maketrans({row["letter"]: row["plain"] for row in LETTERS if row["letter"] != "ආ"})
_ROMAN = str.maketrans({row["letter"]: row["roman"] for row in LETTERS})
_SOUNDS = {row["letter"]: row["sounds"].split() for row in LETTERS}
_ONE_SOUND = str.maketrans({" ": ""} | {k: sounds[0] for k, sounds in _SOUNDS.items() if len(sounds) == 1})
_SEVERAL_SOUNDS = re.compile("([{}])".format("".join(k for k, sounds in _SOUNDS.items() if len(sounds) > 1)))
_ASPIRATION = re.compile("(?<=[kgcjtdpbs])h+")
_NO_VOWELS = str.maketrans("", "", "aeiou")
_DOUBLED = re.compile(r"(.)(?=\1)")


def without_joiners(text: str) -> str:
    return _INVISIBLE.sub("", text)


def _rekeyed(match: re.Match[str]) -> str:
    return _LOOKALIKES.get(match[0]) or match[0][1:] + match[0][0]


def spell(word: str) -> str:
    word = _MISKEYED.sub(_rekeyed, unicodedata.normalize("NFC", without_joiners(word)))
    return _INHERENT.sub("අ", word).translate(_SPELLED)


@lru_cache(maxsize=10_000)
def write(letters: str) -> str:
    word = _SYLLABLE.sub(lambda match: match[1] + _SIGNS[match[2]], letters)
    return _CONJUNCT.sub(JOINER, word)


def plain(letters: str) -> str:
    """Without the contrasts that writers often miss: vowel length, ණ and න, ළ and ල, ඳ and ද."""
    return letters.translate(_PLAIN)


def folded(letters: str) -> str:
    """As `plain`, but a long a stays long: it tells කළා from කාලා, and writers seldom miss it."""
    return letters.translate(_FOLDED)


def romanize(sinhala: str) -> str:
    """The usual Singlish spelling. Anything that is not Sinhala script stays as it is."""
    return spell(sinhala).translate(_ROMAN)


def squeeze(sound: str) -> str:
    """Drops doubling and the h of th, sh or bh, which typists put in or leave out at will."""
    return _DOUBLED.sub("", _ASPIRATION.sub("", sound) if "h" in sound else sound)


@lru_cache(maxsize=50_000)
def sounds(letters: str) -> tuple[str, ...]:
    """The index keys of spelled letters. There may be several: ඇ is typed a or e, and ඳ is typed d or nd."""
    sound = letters.translate(_ONE_SOUND)
    if sound.isascii():
        return (squeeze(sound),)
    choices = [_SOUNDS.get(part, (part,)) for part in _SEVERAL_SOUNDS.split(sound)]
    return tuple(squeeze("".join(parts)) for parts in islice(product(*choices), MAX_SOUNDS))


def skeleton(sound: str) -> str:
    """The consonants alone, which is all that chat spelling keeps: gedr, ynwa."""
    return _DOUBLED.sub("", sound.translate(_NO_VOWELS))
