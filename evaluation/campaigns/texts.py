"""The sentences and outputs that a campaign is made from."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from random import Random
from typing import NamedTuple

from evaluation.campaigns.design import Design
from translation import service
from translation.common.errors import UserError
from translation.common.progress import Progress
from translation.corpus.models import Corpus
from translation.models import Run
from translation.runs import make_runs

# For a corpus that nothing has translated yet: the best system, and a plain one to compare it with.
FIRST_SYSTEMS = (service.DEFAULT_SYSTEM, "dictionary")


class Source(NamedTuple):
    pk: int
    key: str
    text: str
    sinhala: str
    references: list[str]


class ItemText(NamedTuple):
    """The text of a future item. `entries` names the systems that gave this translation."""

    source: Source
    translation: str
    entries: tuple[str, ...]


def current_runs(corpus: Corpus) -> dict[str, Run]:
    return {run.system.name: run for run in Run.objects.current(corpus)}


def chosen_systems(corpus: Corpus, design: Design) -> dict[str, Run | None]:
    """Each chosen system with its newest run, or with None where it has yet to translate the corpus."""
    runs = current_runs(corpus)
    chosen = {name: runs.get(name) for name in design.systems or runs or FIRST_SYSTEMS}
    built_in = service.systems()
    for name, run in chosen.items():
        if run is None and name.removesuffix(service.CORRECTOR_SUFFIX) not in built_in:
            known = ", ".join(dict.fromkeys([*built_in, *runs]))
            raise UserError(f'There is no system "{name}" for the corpus "{corpus}". Choose from {known}.')
    return chosen


def is_uploaded(run: Run | None) -> bool:
    return run is not None and run.uploaded


def fresh_runs(
    corpus: Corpus, systems: Mapping[str, Run | None], progress: Progress | None
) -> dict[str, Run]:
    """Uploaded outputs as they are, and our own systems' with today's lexicon."""
    uploaded = {name: run for name, run in systems.items() if run and run.uploaded}
    ours = [name for name in systems if name not in uploaded]
    return uploaded | dict(zip(ours, make_runs(corpus, ours, progress), strict=True))


def all_sources(corpus: Corpus, split: str = "") -> list[Source]:
    references = corpus.reference_texts()
    sentences = corpus.sentences.filter(split=split) if split else corpus.sentences.all()
    rows = sentences.values_list("pk", "key", "source", "sinhala")
    return [Source(*row, references.get(row[0], [])) for row in rows]


def chosen_sources(corpus: Corpus, design: Design, systems: Mapping[str, Run | None]) -> list[Source]:
    sources = all_sources(corpus, design.split)
    where = f'The {design.split} split of "{corpus}"' if design.split else f'The corpus "{corpus}"'
    if not sources:
        raise UserError(f"{where} has no sentences.")
    if all(map(is_uploaded, systems.values())):
        translated = corpus.sentences.filter(outputs__run__in=list(systems.values()))
        wanted = set(translated.values_list("pk", flat=True))
        sources = [source for source in sources if source.pk in wanted]
        if not sources:
            raise UserError(f"{where} has no sentence that these systems translated.")
    if not design.show_source:
        # Without its source or a reference, a translation cannot be judged for adequacy.
        sources = [source for source in sources if source.references] or sources
    if design.sample is None or design.sample >= len(sources):
        return sources
    # Sorted by id, so that the same seed draws the same sample however the file's rows were ordered.
    return Random(design.seed).sample(sorted(sources, key=lambda source: source.key), design.sample)


def outputs_of(run: Run) -> dict[int, str]:
    return dict(run.outputs.values_list("sentence", "text"))


def item_texts(source: Source, translations: Mapping[str, str], merge: bool) -> list[ItemText]:
    if not merge:
        return [ItemText(source, text, (name,)) for name, text in translations.items()]
    systems = defaultdict(list)
    for name, text in translations.items():
        systems[text].append(name)
    return [ItemText(source, text, tuple(names)) for text, names in systems.items()]


def campaign_texts(sources: Sequence[Source], runs: Mapping[str, Run], merge: bool) -> list[ItemText]:
    """A missing output counts as empty, as it does in the automatic scores."""
    outputs = {name: outputs_of(run) for name, run in runs.items()}
    return [
        output
        for source in sources
        for output in item_texts(source, {name: outputs[name].get(source.pk, "") for name in runs}, merge)
    ]
