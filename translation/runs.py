"""Translating and profiling a corpus with our own systems, and telling when a result is out of date."""

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict

from django.db import transaction

from translation import service
from translation.common.errors import UserError
from translation.common.import_result import counted
from translation.common.language_tags import base_language
from translation.common.progress import Progress
from translation.corpus.glossing import gloss_words
from translation.corpus.models import Corpus
from translation.engine.systems import check_length
from translation.engine.types.trace import Trace
from translation.models import CorpusProfile, Output, Run, System
from translation.service import Translator
from translation.traces import is_missing, word_spans

Source = tuple[int, str, str]  # a sentence's primary key, id and text

PROFILED_WITH = "rules"
_MAX_GLOSSED = 1000
_SENTENCES_AT_ONCE = 64
_REASONS = {
    "lexicon": "the lexicon was edited",
    "models": "the learned models changed",
    "rejected": "a suggestion was rejected",
    "weights": "the neural weights changed",
    "engine": "sinmt was upgraded",
}


def can_translate(corpus: Corpus) -> bool:
    """Our systems take Sinhala, in either script, to English. A language that is not given may be either."""
    source, target = corpus.source_language, corpus.target_language
    return (not source or base_language(source) == "si") and (not target or base_language(target) == "en")


def stale_reasons(run: Run, dependencies: Mapping[str, str] | None = None) -> list[str]:
    """Why translating the corpus again could give other outputs. Empty while the run is up to date.

    This is the one rule, for pages and for reusing a run. `dependencies` stand in for the present ones.
    """
    reasons = [] if run.uploaded else changed_dependencies(run.dependencies, dependencies or _now(run))
    outputs, current = run.outputs.count(), run.outputs.current().count()
    if edited := outputs - current:
        reasons.append(f"{counted(edited, 'source')} {'was' if edited == 1 else 'were'} edited")
    if not run.uploaded and (added := run.corpus.sentences.count() - outputs):
        reasons.append(f"{counted(added, 'sentence')} {'was' if added == 1 else 'were'} added")
    return reasons


def changed_dependencies(before: Mapping[str, str], after: Mapping[str, str]) -> list[str]:
    if before == after:
        return []
    if not before or not after:
        return [_REASONS["engine"]]
    return [reason for name, reason in _REASONS.items() if before.get(name) != after.get(name)]


def make_run(corpus: Corpus, system_name: str, progress: Progress | None = None) -> Run:
    """Translate a corpus and store the run whole. The newest run is reused if nothing has changed since."""
    return make_runs(corpus, [system_name], progress)[0]


def make_runs(corpus: Corpus, names: Sequence[str], progress: Progress | None = None) -> list[Run]:
    """A run for each system named. If one fails, none is stored."""
    names = list(dict.fromkeys(names))
    runs = {name: run for name in names if (run := _reusable(corpus, name, service.dependencies(name)))}
    translators = [service.translator(name) for name in names if name not in runs]
    sources = sources_of(corpus)
    if not sources:
        raise UserError(f'The corpus "{corpus}" has no sentences.')
    outputs: dict[str, list[Output]] = {each.system: [] for each in translators}
    done, total = 0, len(translators) * len(sources)
    for translator in translators:
        for (pk, _, text), trace in zip(sources, translated(translator, sources), strict=True):
            outputs[translator.system].append(output_of(pk, text, trace))
            done += 1
            if progress and (done % 20 == 0 or done == total):
                progress(done, total)
    with transaction.atomic():
        # The lock makes a second worker with the same job wait, and then find these runs.
        Corpus.objects.select_for_update(no_key=True).filter(pk=corpus.pk).first()
        if translators and sources_of(corpus) != sources:
            raise UserError(f'"{corpus}" was edited while it was being translated. Start again.')
        for translator in translators:
            name = translator.system
            made = _reusable(corpus, name, translator.dependencies)
            runs[name] = made or _store(corpus, translator, outputs[name])
    return [runs[name] for name in names]


def profile_inputs(corpus: Corpus) -> str:
    """A stored profile is out of date once this differs, by the same rule as a run."""
    inputs = [service.dependencies(PROFILED_WITH), corpus.pairs()]
    return hashlib.sha256(json.dumps(inputs, sort_keys=True).encode()).hexdigest()


def make_profile(corpus: Corpus) -> CorpusProfile:
    inputs, content = profile_inputs(corpus), asdict(service.profile(corpus))
    references = corpus.reference_texts()
    rows = [(pk, source, references.get(pk, [])) for pk, _, source in sources_of(corpus)]
    commonest = content["unknown"][:_MAX_GLOSSED]
    glosses = gloss_words(
        [word["typed"] for word in commonest], rows, service.translator(PROFILED_WITH).translate
    )
    content["glossed"] = [word | asdict(glosses[word["typed"]]) for word in commonest]
    fields = {"inputs": inputs, "content": content}
    return CorpusProfile.objects.update_or_create(corpus=corpus, defaults=fields)[0]


def sources_of(corpus: Corpus) -> list[Source]:
    return list(corpus.sentences.values_list("pk", "key", "source"))


def translated(translator: Translator, sources: Sequence[Source]) -> Iterator[Trace]:
    for _, key, text in sources:
        try:
            check_length(text)
        except UserError as error:
            raise UserError(f'Sentence "{key}": {error}') from error
    for start in range(0, len(sources), _SENTENCES_AT_ONCE):
        yield from translator.translate_many(
            [text for *_, text in sources[start : start + _SENTENCES_AT_ONCE]]
        )


def _now(run: Run) -> dict[str, str]:
    return service.dependencies(run.system.name)


def _reusable(corpus: Corpus, system_name: str, dependencies: Mapping[str, str]) -> Run | None:
    newest = Run.objects.filter(corpus=corpus, system__name=system_name).order_by("pk").last()
    return newest if newest and not newest.uploaded and not stale_reasons(newest, dependencies) else None


def _store(corpus: Corpus, translator: Translator, outputs: list[Output]) -> Run:
    run = Run.objects.create(
        system=System.objects.get_or_create(name=translator.system)[0],
        corpus=corpus,
        uploaded=False,
        lexicon_revision=translator.revision.number,
        dependencies=translator.dependencies,
    )
    run.learned_models.set(translator.models)
    for output in outputs:
        output.run = run
    Output.objects.bulk_create(outputs, batch_size=500)
    return run


def output_of(sentence: int, source: str, trace: Trace) -> Output:
    lexemes = (chosen.reading.lexeme.id for chosen in trace.chosen)
    unknown = ((chosen.text, chosen.reading.lexeme.sinhala) for chosen in trace.chosen if is_missing(chosen))
    return Output(
        sentence_id=sentence,
        source=source,
        text=trace.english,
        lexemes=[lexeme for lexeme in dict.fromkeys(lexemes) if lexeme is not None],
        unknown=[list(word) for word in dict.fromkeys(unknown)],
        spans=word_spans(trace, source),
    )
