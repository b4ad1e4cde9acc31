"""The sentences and outputs that a campaign is made from."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate
from random import Random
from typing import NamedTuple

from evaluation.campaigns.design import Design
from translation import service
from translation.common.errors import UserError
from translation.common.progress import Progress
from translation.corpus.models import Corpus, Sentence
from translation.models import Output, Run
from translation.runs import can_translate, make_runs

# For a corpus that nothing has translated yet: the best system, and a plain one to compare it with.
FIRST_SYSTEMS = (service.DEFAULT_SYSTEM, "dictionary")


class Source(NamedTuple):
    pk: int | None
    key: str
    text: str
    sinhala: str
    document: str
    domain: str
    references: list[str]  # those that raters may see


class Passage(NamedTuple):
    """A sentence, or a document's sentences in order, with each system's translation of each."""

    sources: Sequence[Source]
    translations: Mapping[str, Sequence[str]]


def current_runs(corpus: Corpus) -> dict[str, Run]:
    return {run.system.name: run for run in Run.objects.current(corpus)}


def system_descriptions(corpus: Corpus) -> dict[str, str]:
    """The systems that a campaign on this corpus can have: uploaded ones, then ours, the best first."""
    uploaded = {name: "Uploaded outputs" for name, run in current_runs(corpus).items() if run.uploaded}
    ours = service.systems() if can_translate(corpus) else {}
    return uploaded | {name: text for name, text in reversed(ours.items()) if name not in uploaded}


def chosen_systems(corpus: Corpus, design: Design) -> dict[str, Run | None]:
    """Each chosen system with its newest run, or with None where it has yet to translate the corpus."""
    runs = current_runs(corpus)
    if not runs and not can_translate(corpus):
        raise UserError(f'"{corpus}" has no outputs yet, and is not in our systems\' languages. Import some.')
    chosen = {name: runs.get(name) for name in design.systems or runs or FIRST_SYSTEMS}
    built_in = service.systems() if can_translate(corpus) else {}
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


def references_to_show(references: list[str], control_rate: int) -> list[str]:
    """With controls, every item keeps its last reference back to be shown as a translation.

    Were it taken from the control alone, the shorter list would give the control away.
    """
    return references[:-1] if control_rate and len(references) > 1 else references


def all_sources(corpus: Corpus, control_rate: int, split: str = "") -> list[Source]:
    references = corpus.reference_texts()
    sentences = corpus.sentences.filter(split=split) if split else corpus.sentences.all()
    rows = sentences.order_by(*Sentence.DOCUMENT_ORDER).values_list(
        "pk", "key", "source", "sinhala", "document", "domain"
    )
    return [Source(*row, references_to_show(references.get(row[0], []), control_rate)) for row in rows]


def grouped(sources: Iterable[Source], by_document: bool) -> list[list[Source]]:
    """What goes to a rater whole. A sentence of no document stands alone."""
    groups = defaultdict(list)
    for source in sources:
        groups[(source.document, "") if by_document and source.document else ("", source.key)].append(source)
    return list(groups.values())


def chosen_sources(corpus: Corpus, design: Design, systems: Mapping[str, Run | None]) -> list[list[Source]]:
    sources = all_sources(corpus, design.control_rate, design.split)
    where = f'The {design.split} split of "{corpus}"' if design.split else f'The corpus "{corpus}"'
    if not sources:
        raise UserError(f"{where} has no sentences.")
    if design.by_document and not any(source.document for source in sources):
        raise UserError(f'{where} has no documents. Import it with a "document" column, or rate by sentence.')
    groups = grouped(sources, design.by_document)
    # Our own systems translate an edited source again. An uploaded output would be of another sentence.
    uploaded = Output.objects.filter(run__in=[run for run in systems.values() if is_uploaded(run)])
    if outdated := set(uploaded.exclude(pk__in=uploaded.current()).values_list("sentence", flat=True)):
        groups = [group for group in groups if not any(source.pk in outdated for source in group)]
        if not groups:
            raise UserError(f"{where} was edited after these outputs were uploaded. Upload new ones.")
    if all(map(is_uploaded, systems.values())):
        translated = set(uploaded.values_list("sentence", flat=True))
        groups = [group for group in groups if any(source.pk in translated for source in group)]
        if not groups:
            raise UserError(f"{where} has no sentence that these systems translated.")
    if not design.show_source:
        # Without its source or a reference, a translation cannot be judged for adequacy.
        groups = [group for group in groups if all(source.references for source in group)] or groups
    if design.sample is None or design.sample >= sum(map(len, groups)):
        return groups
    return _sample(groups, design.sample, design)


def _sample(groups: list[list[Source]], sentences: int, design: Design) -> list[list[Source]]:
    """Whole documents are drawn until they hold that many sentences."""
    # Sorted by id, so that the same seed draws the same sample however the file's rows were ordered.
    groups = sorted(groups, key=lambda group: group[0].key)
    drawn = Random(design.seed).sample(groups, min(sentences, len(groups)))
    return drawn[: bisect_left(list(accumulate(map(len, drawn))), sentences) + 1]


def outputs_of(run: Run) -> dict[int | None, str]:
    return dict(run.outputs.current().values_list("sentence", "text"))


def passages(groups: Iterable[Sequence[Source]], runs: Mapping[str, Run]) -> list[Passage]:
    """A missing output counts as empty, as it does in the automatic scores."""
    outputs = {name: outputs_of(run) for name, run in runs.items()}
    return [
        Passage(group, {name: [own.get(source.pk, "") for source in group] for name, own in outputs.items()})
        for group in groups
    ]
