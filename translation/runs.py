"""Translating and profiling a corpus with our own systems, and storing the results."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict
from itertools import product

from django.db import transaction

from translation import service
from translation.common.errors import UserError
from translation.common.progress import Progress
from translation.corpus.models import Corpus
from translation.models import CorpusProfile, Output, Run, System
from translation.models.profiles import profile_inputs
from translation.service import Translator
from translation.traces import is_missing

_Source = tuple[int, str, str]  # a sentence's primary key, id and text


def make_run(corpus: Corpus, system_name: str, progress: Progress | None = None) -> Run:
    """Translate a corpus and store the run whole. The newest run is reused if nothing has changed since."""
    return make_runs(corpus, [system_name], progress)[0]


def make_runs(corpus: Corpus, names: Sequence[str], progress: Progress | None = None) -> list[Run]:
    """A run for each system named. If one fails, none is stored."""
    translators = [service.translator(name) for name in dict.fromkeys(names)]
    sources = _sources(corpus)
    if not sources:
        raise UserError(f'The corpus "{corpus}" has no sentences.')
    inputs = {each.system: _digest(each.identity, sources) for each in translators}
    runs = {name: run for name in inputs if (run := _reusable(corpus, name, inputs[name]))}
    stale = [translator for translator in translators if translator.system not in runs]
    outputs = defaultdict(list)
    total = len(stale) * len(sources)
    for done, (translator, source) in enumerate(product(stale, sources), 1):
        outputs[translator.system].append(_translate(translator, source))
        if progress and (done % 20 == 0 or done == total):
            progress(done, total)
    with transaction.atomic():
        # The lock makes a second worker with the same job wait, and then find these runs.
        Corpus.objects.select_for_update(no_key=True).filter(pk=corpus.pk).first()
        if _sources(corpus) != sources:
            raise UserError(f'"{corpus}" was edited while it was being translated. Start again.')
        for translator in stale:
            name = translator.system
            made = _reusable(corpus, name, inputs[name])
            runs[name] = made or _store(corpus, translator, inputs[name], outputs[name])
    return [runs[name] for name in inputs]


def make_profile(corpus: Corpus) -> CorpusProfile:
    fields = {"inputs": profile_inputs(corpus), "content": asdict(service.profile(corpus))}
    return CorpusProfile.objects.update_or_create(corpus=corpus, defaults=fields)[0]


def _reusable(corpus: Corpus, system_name: str, inputs: str) -> Run | None:
    newest = Run.objects.filter(corpus=corpus, system__name=system_name).order_by("pk").last()
    # A sentence that was deleted and restored has the same inputs, but has lost its outputs.
    same = newest and newest.inputs == inputs and newest.outputs.count() == corpus.sentences.count()
    return newest if same else None


def _store(corpus: Corpus, translator: Translator, inputs: str, outputs: list[Output]) -> Run:
    run = Run.objects.create(
        system=System.objects.get_or_create(name=translator.system)[0],
        corpus=corpus,
        uploaded=False,
        lexicon_revision=translator.revision.number,
        inputs=inputs,
    )
    run.learned_models.set(translator.models)
    for output in outputs:
        output.run = run
    Output.objects.bulk_create(outputs, batch_size=500)
    return run


def _sources(corpus: Corpus) -> list[_Source]:
    return list(corpus.sentences.values_list("pk", "key", "source"))


def _digest(identity: str, sources: list[_Source]) -> str:
    return hashlib.sha256(json.dumps([identity, sources]).encode()).hexdigest()


def _translate(translator: Translator, source: _Source) -> Output:
    pk, key, text = source
    try:
        trace = translator.translate(text)
    except UserError as error:
        raise UserError(f'Sentence "{key}": {error}') from error
    lexemes = (chosen.reading.lexeme.id for chosen in trace.chosen)
    unknown = ((chosen.text, chosen.reading.lexeme.sinhala) for chosen in trace.chosen if is_missing(chosen))
    return Output(
        sentence_id=pk,
        text=trace.english,
        lexemes=[lexeme for lexeme in dict.fromkeys(lexemes) if lexeme is not None],
        unknown=[list(word) for word in dict.fromkeys(unknown)],
    )
