"""Runs inside one release's site, and prints the CPU seconds of the first translation after each save."""

import json
import time

from translation import service
from translation.corpus.models import Lexeme, Sense

TEXT = "mama iye yaluwek ekka pansalata giya"


def timed(text: str, expected: str) -> float:
    start = time.process_time()
    english = service.translate(text, "rules").english
    seconds = time.process_time() - start
    if expected not in english:
        raise RuntimeError(f'"{english}" lacks "{expected}".')
    return seconds


def main() -> None:
    first, saves = timed(TEXT, "temple"), []
    for sinhala, pos, typed, english in (
        ("ජරබුල", "NOUN", "jarabulak dakka", "lantern"),
        ("ටුම්පනවා", "VERB", "tumpanna one", "juggle"),
        ("සුම්බරක", "NOUN", "sumbarakak gaththa", "whistle"),
    ):
        Sense.objects.create(lexeme=Lexeme.objects.create(sinhala=sinhala, pos=pos), english=english)
        saves.append(timed(f"mama {typed}", english))
    for english in ("shrine", "monastery"):
        sense = Sense.objects.filter(lexeme__sinhala="පන්සල", lexeme__pos="NOUN")[0]
        sense.english = english
        sense.save()
        saves.append(timed(TEXT, english))
    print(json.dumps({"lexemes": Lexeme.objects.count(), "first": first, "saves": saves}))


main()
