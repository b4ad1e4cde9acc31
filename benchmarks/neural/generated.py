"""Generated sentences with new names, numbers, negation and edited senses, and what each must keep."""

import re
from dataclasses import dataclass
from random import Random

# Typed form, headword, and the sense that a linguist gives it.
_NOUNS = [
    ("potha", "පොත", "ledger"),
    ("putuwa", "පුටුව", "throne"),
    ("mese", "මේසය", "workbench"),
    ("liyuma", "ලියුම", "memorandum"),
    ("kudaya", "කුඩය", "parasol"),
    ("yathura", "යතුර", "latchkey"),
    ("bothalaya", "බෝතලය", "flask"),
    ("pihiya", "පිහිය", "cleaver"),
]
EDIT_SENSES = f"""
from translation.corpus.models import Sense
for _, headword, english in {_NOUNS!a}:
    sense = Sense.objects.filter(lexeme__sinhala=headword, lexeme__pos="NOUN").earliest("rank")
    sense.english = english
    sense.save()
"""
_TEMPLATES = [
    "{name} {noun} genawe na",
    "{name}ta {noun} denna epa",
    "{name}ge {noun} rupiyal {number}i",
    "mama {name}ta rupiyal {number}k dunna",
    "{name} heta {time}ta enne na",
    "api {name} ekka {time}ta yamu",
    "{noun} {name} langa na",
    "mata {noun} ganna rupiyal {number}k one",
    "{name} {number} bus eke awe na",
    "machan {name} {noun} hoyanawa",
    "{name} kiwwa {noun} hoda na kiyala",
    "oya {name}ta {phone} ta call karanna",
    "ada {time} wenakan {name} awe na",
    "{name} aiya {noun} {time}ta genawa",
    "mama thama {name}ge {noun} dakke na",
    "{noun} genna {name}ta kiyanna puluwanda",
]
_STARTS = ["Tha", "Di", "Sa", "Ka", "Ru", "Ja", "Ne", "Ye", "Ha", "O", "Vi", "Che"]
_MIDDLES = ["vi", "su", "nu", "ri", "she", "lo", "ze", "thu"]
_ENDS = ["ndra", "sh", "li", "ni", "n", "ra", "th", "shi"]
_NEGATED = re.compile(r"\b(na|epa)\b")
_NEGATION = re.compile(r"\b(not|no|never|cannot)\b|n't", re.IGNORECASE)


@dataclass(frozen=True)
class Case:
    singlish: str
    needed: tuple[str, ...]

    def lost(self, english: str) -> list[str]:
        lost = [text for text in self.needed if not re.search(rf"(?i)\b{re.escape(text)}s?\b", english)]
        if bool(_NEGATED.search(self.singlish)) != bool(_NEGATION.search(english)):
            lost.append("the polarity")
        return lost


def cases(count: int, seed: str) -> list[Case]:
    random, found = Random(seed), []
    for _ in range(count):
        template, (noun, _, sense) = random.choice(_TEMPLATES), random.choice(_NOUNS)
        typed = {
            "name": "".join(map(random.choice, (_STARTS, _MIDDLES, _ENDS))),
            "noun": noun,
            "number": str(random.randint(11, 9999)),
            "time": f"{random.randint(1, 12)}.{random.choice(['15', '30', '45'])}",
            "phone": f"07{random.randint(10**7, 10**8 - 1)}",
        }
        english = typed | {"noun": sense}
        needed = tuple(english[slot] for slot in re.findall(r"{(\w+)}", template))
        found.append(Case(template.format_map(typed), needed))
    return found
