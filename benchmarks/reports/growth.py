"""How much slower the pages are at 60,000 simulated judgments than at 6,000."""

import random
from collections.abc import Iterator

from benchmarks.reports.judged import Judged, Result
from benchmarks.reports.speed import probe, ratio

SYSTEMS = ("first", "second", "third")
RATERS = 30
PER_ITEM = 2
WORDS = [f"word{number}" for number in range(300)]


def pages(judged: Judged) -> Iterator[Result]:
    """The same raters get ten times the sentences."""
    small, large = (probe(judged, "pages", _campaign(judged, size)) for size in (6000, 60_000))
    for page in small:
        # A rater's verdict reads that rater's own answers, which are ten times as many.
        yield ratio(page, large[page], small[page], 12 if "verdict" in page else 2)


def _campaign(judged: Judged, judgments: int) -> str:
    dice, name = random.Random(1), f"{judgments} judgments"
    sentences = [
        dice.choices(WORDS, k=dice.randint(6, 16)) for _ in range(judgments // PER_ITEM // len(SYSTEMS))
    ]
    rows = []
    for key, words in enumerate(sentences):
        raters = dice.sample(range(RATERS), PER_ITEM)
        for errors, system in enumerate(SYSTEMS, 1):
            output = [dice.choice(WORDS) if dice.random() < errors / 10 else word for word in words]
            texts = {
                "source": " ".join(words[::-1]),
                "reference": " ".join(words),
                "output": " ".join(output),
            }
            score = 5 - min(4, len(set(words) - set(output)))
            rows += [
                {"id": str(key), "system": system, "rater": f"r{rater}", **texts}
                | {"score": str(max(1, score - dice.randint(0, 1)))}
                for rater in raters
            ]
    judged.site.command("import_judgments", name, judged.write("growth", rows))
    return name
