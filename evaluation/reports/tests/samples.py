"""A small corpus, two systems and seeded scores, as rows of the files that import them."""

import random

REFERENCES = [
    f"The {animal} {verb} the {thing} this morning."
    for animal in ("cat", "small brown dog", "old monkey")
    for verb, thing in (("ate", "rice"), ("saw", "big snake"), ("broke", "door"), ("did not find", "ball"))
]
SEGMENTS = [[str(key), "wachana " * (2 + key % 5), text] for key, text in enumerate(REFERENCES, 1)]
OUTPUTS = [[key, "good", text.replace("this morning", "today")] for key, _, text in SEGMENTS] + [
    [key, "poor", " ".join(text.split()[:0:-1])] for key, _, text in SEGMENTS
]


def judged(raters=("amal", "nimal"), systems=("good", "poor"), criteria=("adequacy", "fluency")):
    dice = random.Random(1)
    return [
        [key, system, rater, criterion, dice.choice((4, 5) if system == "good" else (1, 2, 3))]
        for key, _, _ in SEGMENTS
        for system in systems
        for rater in raters
        for criterion in criteria
    ]
