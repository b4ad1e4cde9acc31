"""The stems of nouns, and of the other words that take case endings."""

from collections.abc import Iterator, Mapping, Sequence

from translation.engine.morphology.endings import ENDINGS, Stem
from translation.engine.transliteration.letters import VOWELS

Forms = Mapping[str, Sequence[str]]

_SINGULAR = ("thing", "case", "indefinite", "fused")
_LIVING = ("balla", "guruwaraya", "kella", "amma")


def before_vowel(word: str) -> str:
    """The stem that a vowel can follow: පොත gives පොත්, කිරි gives කිරිය්, and ලුණු gives ලුණුව්."""
    if word[-1] == "අ":
        return word[:-1]
    if word[-1] not in VOWELS:
        return word
    return word + ("ය" if word[-1] in "ඉඊඑඒඇ" else "ව")


def _any_case(word: str, slots: tuple[str, ...], cost: float) -> Iterator[Stem]:
    yield Stem(before_vowel(word), slots, cost)
    if word[-1] != "අ":
        yield Stem(word, ("personal",), cost + 1)


def given_stems(forms: Forms) -> Iterator[Stem]:
    """The irregular forms that are named for a case or a verb form: dative=මට."""
    for name, words in forms.items():
        for word in words if f"={name}" in ENDINGS else ():
            indefinite = name == "direct" and word.endswith(("එක", "එකඋ", "අක"))
            yield Stem(word, ("=indefinite" if indefinite else f"={name}",))


def noun_stems(word: str, inflection: str, forms: Forms, animate: bool) -> Iterator[Stem]:
    if inflection in _LIVING:
        yield from _being(word, inflection, forms)
    elif inflection == "name":
        yield from name_stems(word, animate)
        yield from (Stem(plural, ("things",)) for plural in forms.get("plural", ()))
    elif inflection == "bath":
        yield Stem(word, ("things", "derived"))
        yield from _any_case(word, ("case", "indefinite"), 0.5)
    else:
        yield from _thing(word, inflection, forms)
    yield from given_stems(forms)


def name_stems(word: str, animate: bool) -> Iterator[Stem]:
    if animate:
        yield Stem(word, ("being", "personal"))
        yield Stem(word + "ලආ", ("beings",), 1)
        yield Stem(word + "ලඅ", ("oblique",), 1)
        yield Stem(before_vowel(word), ("case",), 2)
    else:
        yield Stem(word, ("word",))
        yield Stem(word, ("things",), 1)
        yield Stem(before_vowel(word), ("case",))
        yield from _any_case(word, ("indefinite",), 1)


def _thing(word: str, inflection: str, forms: Forms) -> Iterator[Stem]:
    if word[-1] in "ඒඑ":  # the spoken short form is the headword: ගේ, ගෙයක්; වැඩේ, වැඩක්
        short = word[:-1]
        yield Stem(word, ("word",))
        yield Stem(short, ("short",), 0.1)
        yield Stem(short + ("එය" if len(short) == 1 else "අය"), ("case", "indefinite"))
        yield Stem(short + ("එය" if len(short) == 1 else "අය"), ("thing",), 0.1)
        if len(short) > 1:
            yield Stem(short, ("indefinite",), 0.5)
    else:
        stem = before_vowel(word)
        yield Stem(stem, _SINGULAR if word[-1] == "අ" else ("case", "indefinite"))
        if word[-1] != "අ":
            yield Stem(word, ("word",))
        if inflection == "putuwa":
            yield Stem(stem, ("written_things",))
        if stem.endswith("ඕව"):  # කිලෝවක් is also කිලෝයක්
            yield Stem(stem[:-1] + "ය", ("case", "indefinite"), 0.5)
        if stem.endswith("අය") and len(stem) > 3:  # කාමරය is කාමරේ in speech
            yield Stem(stem[:-2], ("short", "fused"))
            yield Stem(stem[:-2], ("indefinite",), 2)
    if inflection == "rata" and word[-1] == "අ":  # -වල් merges with the ending: රටවල, රටවලට
        yield Stem(word, ("places",))
    elif word[-1] == "අ":  # speech adds it to other things too: රෙද්දවල්, රස්සාවල්, කඩවල්
        short = word[:-2] if inflection == "putuwa" else word
        yield Stem(short + "වඅල", ("things",), 3.0)
    for plural in forms.get("plural") or _thing_plural(word, inflection):
        yield Stem(plural, ("things", "derived"))
        if inflection == "putuwa" and plural[-1] in "ඉඋ":  # written නීතීන්, හේතූන්
            yield Stem(plural[:-1] + ("ඊන" if plural[-1] == "ඉ" else "ඌන"), ("oblique",), 1)


def _thing_plural(word: str, inflection: str) -> list[str]:
    if inflection == "rata":
        return [word + "වඅල"]
    if word[-1] in "ඒඑ":
        return [word[:-1] + "අ"]
    if word[-1] != "අ" or len(word) < 3:
        return []
    if inflection == "putuwa":
        return [word[:-2]]
    if inflection == "paththa":
        return [word[:-2] + ("ඉ" if word[-4:-3] in "ඇඈඉඑ" else "උ")]
    # Few consonants can end a word: අකුර gives අකුරු.
    return [word[:-1] + "උ"] if word[-2] in "රටඩදණළගබඳඬඟඹ" else [word[:-1]]


def _being(word: str, inflection: str, forms: Forms) -> Iterator[Stem]:
    stem = word[:-1] if word[-1] in "අආ" else before_vowel(word)
    yield Stem(word, ("being", "personal"))
    yield Stem(stem, ("one_being", "called"))
    if word[-1] == "ආ":  # අම්මාට is අම්මට in speech
        yield Stem(stem + "අ", ("personal",), 0.1)
    if inflection == "kella" and word.endswith("ආවඅ"):  # කාන්තාව, කාන්තා
        yield Stem(word[:-2], ("=stem",), 0.5)
    if inflection == "kella":
        yield Stem(stem, ("indefinite",), 0.1)
    plurals, obliques = _being_plural(word, stem, inflection)
    given = forms.get("plural", ())
    for plural in given or plurals:
        yield Stem(plural, ("beings",))
    for plural in given or plurals:
        yield Stem(plural, ("oblique",), 1.5)
    derived = [_oblique(plural) for plural in given]
    standard = forms.get("oblique") or derived or obliques[:1]
    for oblique in dict.fromkeys((*standard, *derived, *obliques)):
        slots = ("oblique", "called_many") if oblique.endswith("න") else ("oblique",)
        yield Stem(oblique, slots, 0.0 if oblique in standard else 0.5)
    if inflection == "balla" and "stem" not in forms and stem[-1] in "යව" and len(stem) > 3:
        yield Stem(stem[:-1], ("=stem",), 1)  # ගොවියා, ගොවි
    if inflection == "balla" and word.endswith(("ඉයආ", "උවආ")):  # ගොවියා: written ගොවීහු, ගොවීන්
        long = stem[:-2] + ("ඊ" if stem[-2] == "ඉ" else "ඌ")
        yield Stem(long, ("=stem",), 1)
        yield from (Stem(base + "හඋ", ("beings",), 0.5) for base in (long, stem[:-1]))
        yield from (Stem(base + "න", ("oblique",), 0.3) for base in (long, stem[:-1]))
    if inflection in ("balla", "guruwaraya"):  # with the honorific: ඇමතිතුමා
        yield Stem(_honoured(stem), ("being", "personal"), 1)
    if inflection == "balla":
        yield from (Stem(plural, ("beings",), 2) for plural in (plurals if given else ()))


def _honoured(stem: str) -> str:
    base = stem.removesuffix("වඅරඅය")
    return (base.removesuffix("ය") if base == stem else base) + "තඋමආ"


def _oblique(plural: str) -> str:
    if plural.endswith("ලආ"):
        return plural[:-1] + "අ"
    if plural[-1] in "ඔඕ":
        return plural[:-1] + "අන"
    return plural + "න" if plural[-1] in "ඉඋ" else plural


def _being_plural(word: str, stem: str, inflection: str) -> tuple[list[str], list[str]]:
    if inflection == "amma":
        base = stem + "අ" if word[-1] == "ආ" else word
        return [base + "ලආ"], [base + "ලඅ", base + "ලආ", word + "ලආ", base + "වඅරඋන"]
    if inflection == "guruwaraya":
        base = stem.removesuffix("අය")
        return [base + "උ"], [base + "උන", stem + "අන"]
    return [stem + "ඕ"], [stem + "අන", stem + ("ඉන" if stem.endswith("ය") else "උන"), stem + "ඔන"]


def other_stems(word: str, pos: str, forms: Forms, animate: bool) -> Iterator[Stem]:
    """Pronouns, numerals, adverbs and the like, which take a case ending now and then: හෙටට, උඩින්."""
    yield Stem(word, ("word", "quality") if pos == "ADJ" else ("word",))
    if pos in ("PRON", "NUM") and animate:
        yield Stem(word, ("personal",), 6.0 if "dative" in forms else 0.0)
        if pos == "PRON" and word.endswith("යආ"):  # ඔයාත් is ඔයත් in speech
            yield Stem(word[:-1] + "අත", ("=also",), 0.3)
        if pos == "NUM" and word[-1] == "ආ":
            yield Stem(word[:-1], ("one_being",), 0.1)
    elif pos == "NUM":
        yield Stem(before_vowel(word), ("case", "indefinite"))
    elif pos == "PRON":
        yield from _any_case(word, ("case",), 0.5)
        if word[-1] == "ආ":  # ඒවා, ඒවාවලට
            yield Stem(word, ("things",), 2)
    elif pos in ("ADV", "ADP"):
        yield from _any_case(word[:-1] + "අ" if word[-1] == "ඒ" else word, ("case",), 1.5)
    elif pos == "ADJ":  # හොඳට, ලස්සනට
        yield from _any_case(word, ("case",), 2.5)
        yield Stem(before_vowel(word), ("indefinite",), 4.0)  # පුදුම ලස්සනක් "what beauty"
