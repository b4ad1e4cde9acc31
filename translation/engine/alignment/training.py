"""From sentence pairs to an `Alignment`.

The models are fitted in both directions, and a link counts as far as both believe in it. Alone, either
lets a rare word collect all the words around it.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import count

import numpy as np

from translation.common.progress import Progress, no_progress
from translation.engine.alignment.em import Floats, IbmModel, Ids
from translation.engine.alignment.model import Alignment, Table
from translation.engine.alignment.units import Unit, units
from translation.engine.analyser import Analyser, best_path
from translation.engine.learning import ModelError, Pair, usable_pairs
from translation.engine.ngram import WORD, bundled_model, english_stem

MODEL_1_ROUNDS = 6
MODEL_2_ROUNDS = 4
MAX_WORDS = 150  # words on either side: the work grows with their product
_KEPT = 8  # English words for each key
_FILLERS = 3
_NAME_RARITY = -13.0
_WEAKEST_LINK = 0.02

Example = tuple[list[Unit], list[str]]


def train_alignment(pairs: Iterable[Pair], analyser: Analyser, progress: Progress = no_progress) -> Alignment:
    usable = usable_pairs(pairs)
    # Analysis takes about four times as long as EM, so a round counts for that share of the sentences.
    per_round = len(usable) // 80 + 1
    total = len(usable) + 2 * (MODEL_1_ROUNDS + MODEL_2_ROUNDS) * per_round
    examples: list[Example] = []
    unlisted: Counter[str] = Counter()
    for done, (source, references) in enumerate(usable, 1):
        if len(source.split()) <= MAX_WORDS:
            chosen = best_path(analyser.analyse(source))
            unlisted.update(word.reading.lexeme.sinhala for word in chosen if word.unknown)
            parts = [unit for word in chosen if WORD.search(word.text) for unit in units(word.reading)]
            englishes = (WORD.findall(reference.replace("’", "'")) for reference in references)
            examples += [(parts, target) for target in englishes if parts and 0 < len(target) <= MAX_WORDS]
        progress(done, total)
    if not examples:
        raise ModelError(
            f"There is nothing to train on: no sentence pair has 1 to {MAX_WORDS} words on each side."
        )

    sources = _numbered([unit.group for unit in parts] for parts, _ in examples)
    targets = _numbered(map(english_stem, target) for _, target in examples)
    steps = count(len(usable) + per_round, per_round)
    directions = []
    for given, produced in ((sources, targets), (targets, sources)):
        model = IbmModel(given, produced)
        for round_ in range(MODEL_1_ROUNDS + MODEL_2_ROUNDS):
            model.improve(positions=round_ >= MODEL_1_ROUNDS)
            progress(next(steps), total)
        directions.append(model.links())
    links = (np.sqrt(forward * backward.T) for forward, backward in zip(*directions, strict=True))
    return _tabulate(examples, links, unlisted)


def _numbered(sentences: Iterable[Iterable[str]]) -> list[Ids]:
    numbers: dict[str, int] = {}
    return [np.array([numbers.setdefault(word, len(numbers)) for word in words]) for words in sentences]


def _tabulate(examples: Sequence[Example], links: Iterator[Floats], unlisted: Counter[str]) -> Alignment:
    seen: Counter[str] = Counter()
    linked: defaultdict[str, defaultdict[str, float]] = defaultdict(lambda: defaultdict(float))
    unlinked: defaultdict[str, float] = defaultdict(float)
    for (parts, target), matrix in zip(examples, links, strict=True):
        words = [word.lower() for word in target]
        seen.update(key for unit in parts for key in unit.keys)
        for row, column in np.argwhere(matrix > _WEAKEST_LINK).tolist():
            for key in parts[column].keys:
                linked[key][words[row]] += matrix.item(row, column)
        for word, mass in zip(words, matrix.sum(axis=1).tolist(), strict=True):
            unlinked[word] += max(1 - mass, 0)

    spellings = _usual_spellings(target for _, target in examples)
    numbers = {word: number for number, word in enumerate(spellings)}
    rows = [Counter(linked[key]).most_common(_KEPT) for key in seen]
    table = Table(
        seen=np.array(list(seen.values()), np.int32),
        starts=np.cumsum([0, *map(len, rows)], dtype=np.int32),
        english=np.array([numbers[word] for row in rows for word, _ in row], np.int32),
        links=np.array([mass for row in rows for _, mass in row], np.float32),
    )
    stems = sum(not unit.is_ending for parts, _ in examples for unit in parts)
    fillers = {
        spellings[word]: mass / stems for word, mass in Counter(unlinked).most_common(_FILLERS) if mass
    }
    return Alignment(list(seen), list(spellings.values()), table, fillers, unlisted)


def _usual_spellings(sentences: Iterable[Sequence[str]]) -> dict[str, str]:
    """Each word with its usual capitals. One that only ever opens a sentence keeps them if it is rare."""
    counts: Counter[str] = Counter()
    for first, *rest in sentences:
        is_name = bundled_model().log_probability(first.lower()) < _NAME_RARITY
        counts[first if is_name or first.partition("'")[0] == "I" else first.lower()] += 0
        counts.update(rest)
    spellings: dict[str, str] = {}
    for word, _ in counts.most_common():
        spellings.setdefault(word.lower(), word)
    return spellings
