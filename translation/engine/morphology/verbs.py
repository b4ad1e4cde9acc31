"""The stems of verbs. The root is the present stem without its theme vowel: බල්, අද්, වැට්."""

from collections.abc import Iterator, Sequence

from translation.engine.morphology.classes import PRESENT
from translation.engine.morphology.endings import Stem
from translation.engine.morphology.nouns import Forms, given_stems
from translation.engine.transliteration.letters import VOWELS

VOICE_COST = 3.5
_PRESENT_SLOTS = ("present_n", "present_nn", "present")
_FRONTED = str.maketrans("අආඔඕඋඌ", "ඇඈඑඒඉඊ")
_LONG = {"අ": "ආ", "ඉ": "ඊ", "එ": "ඒ", "ඔ": "ඕ"}
_DOUBLED = {"ඳ": "නද", "ඹ": "මබ", "ඟ": "ංග", "ඬ": "ණඩ", "හ": "සස"}


def _fronted(root: str) -> list[str]:
    """The past fronts a root's vowels: බල් gives බැල්. A later short a may stay, or become e or æ."""
    first = next((at + 1 for at, letter in enumerate(root) if letter in VOWELS), len(root))
    head, rest = root[:first].translate(_FRONTED), root[first:]
    kept = rest.replace("අ", "a").translate(_FRONTED)
    is_open = rest.endswith("අ", 0, -1)
    vowels = "අඑඇ" if is_open else "ඇඑඅ"
    return list(dict.fromkeys(head + kept.replace("a", vowel) for vowel in vowels))


def _ranked(words: Sequence[str], slots: tuple[str, ...], cost: float = 0.0) -> Iterator[Stem]:
    for rank, word in enumerate(words):
        yield Stem(word, slots, cost + 0.5 if rank else cost)


def verb_stems(word: str, forms: Forms, voices: bool) -> Iterator[Stem]:
    stem = word.removesuffix(PRESENT)
    yield from _present(stem)
    for other in forms.get("stem", ()):
        yield from (found._replace(cost=0.1) for found in _present(other))
    yield from _given(forms)
    if sum(letter in VOWELS for letter in stem.rpartition(" ")[2]) < 2:
        if not forms and stem[-1] in VOWELS:
            yield from _short_verb(stem)
        return
    if stem[-1] not in "අඉඑ":
        yield from _short_verb(stem) if stem[-1] in VOWELS else ()
        return
    yield from _regular(stem, forms)
    if voices and stem[-1] != "එ":
        yield from _voices(stem, forms)


def _present(stem: str) -> Iterator[Stem]:
    if stem[-1] in VOWELS:
        yield Stem(stem, _PRESENT_SLOTS)
        yield Stem(stem[:-1] + _LONG.get(stem[-1], stem[-1]), ("long_present",))
    else:  # ගන්නවා: ගන්න, ගමු
        yield Stem(stem, ("present_n",))
        yield Stem(stem[:-1], ("present_nn",))


def _given(forms: Forms) -> Iterator[Stem]:
    for past in forms.get("past", ()):
        yield Stem(past[:-1], ("past",)) if past.endswith("ආ") else Stem(past, ("=past",))
        if past.endswith("උවආ"):
            yield Stem(past[:-3], ("past_u", "potential"), 0.1)
        if past.endswith("උණආ") and len(past) > 4:
            yield Stem(past[:-3], ("past_e",), 0.1)
    for participle in forms.get("past_participle", ()):
        if participle.endswith("ඌ"):
            yield Stem(participle[:-1], ("past_u",), 0.1)
        yield Stem(participle, ("past_plural",), 0.1)
    for perfect in forms.get("perfect", ()):
        yield Stem(perfect, ("=perfect",))
        if perfect.endswith("ලආ") and perfect[-3:-2] in VOWELS:
            yield Stem(perfect[:-2], ("perfect",), 0.1)
    for command in forms.get("imperative", ()):
        if command.endswith("න") and len(command) > 3:  # පලයන් gives පලයව්, and ගනින් gives ගනිල්ලා
            yield Stem(command[:-1], ("command",), 0.1)
    for noun in forms.get("noun", ()):
        yield Stem(noun.removesuffix("අ"), ("verbal_noun",))
    yield from given_stems({k: v for k, v in forms.items() if k not in ("past", "perfect", "noun", "stem")})


def _short_verb(stem: str) -> Iterator[Stem]:
    """A stem with no theme vowel: නානවා, නෑවා, නාලා."""
    long = stem[:-1] + _LONG.get(stem[-1], stem[-1])
    fronted = long[:-1] + long[-1].translate(_FRONTED)
    yield Stem(fronted + "ව", ("past",), 0.1)
    yield Stem(long, ("perfect",), 0.1)
    yield Stem(fronted + "ම", ("verbal_noun",), 0.1)


def _regular(stem: str, forms: Forms) -> Iterator[Stem]:
    """A given past, perfect or noun replaces the regular one, which is still read at a cost."""
    root, theme = stem[:-1], stem[-1]
    roots = [root] if theme == "එ" else _fronted(root)
    past, perfect, noun = (2.0 if name in forms else 0.0 for name in ("past", "perfect", "noun"))
    yield from _ranked([each + "ඊම" for each in roots], ("verbal_noun",), noun)
    if theme == "අ":
        yield from _ranked(_spoken_pasts(roots), ("past",), past)
        yield from _ranked(roots, ("past_u", "potential"), past)
        yield Stem(stem, ("perfect",), perfect)
        yield Stem(root + "ආ", ("written_perfect",), perfect / 10)
    elif theme == "ඉ":
        pasts = [roots[0][:-1] + _DOUBLED.get(root[-1], root[-1] * 2), roots[0] + "ඉය", roots[0] + "උව"]
        yield from _ranked(pasts if root[-1] != "ර" else pasts[::-1], ("past",), past)
        yield Stem(roots[0], ("past_i", "potential"), past / 10)
        yield from _ranked([roots[0] + "අ", root + "අ"], ("perfect", "written_perfect"), perfect)
        if root != roots[0]:
            yield Stem(root + "ඊ", ("=present",), 0.5)
    else:
        yield from _ranked([root + "උණ", root + "උන"], ("past",), past / 10)
        yield Stem(root, ("past_e", "potential"), past / 10)
        yield Stem(root + "ඉය", ("past",), 1.5)  # written පැමිණියා


def _spoken_pasts(roots: list[str]) -> list[str]:
    pasts = [root + "උව" for root in roots]
    if roots[0].endswith("අව"):  # කියවනවා, කියෙව්වා
        return [roots[0][:-2] + "එවව", *pasts]
    if roots[0][-1] in "යව" and roots[0][-2:-1] in VOWELS:  # හොයනවා, හෙව්වා
        return [roots[0][:-1] + "වව", *pasts]
    return pasts


def _voices(stem: str, forms: Forms) -> Iterator[Stem]:
    """The causative adds -wa (බලවනවා); the involitive fronts the root and takes the theme e (බැලෙනවා)."""
    root = stem[:-1]
    fronted = next((past[:-3] for past in forms.get("past", ()) if past.endswith("උවආ")), _fronted(root)[0])
    for voice, derived in (("causative", root + "අවඅ"), ("involitive", fronted + "එ")):
        for found in (Stem(derived, _PRESENT_SLOTS), *_regular(derived, {})):
            if not found.cost:
                yield Stem(found.letters, found.slots, VOICE_COST, voice)
