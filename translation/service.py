"""The translators, with the site's lexicon and learned models, which are loaded at their first use."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from django.conf import settings
from django.db import transaction

from translation import engine
from translation.common.errors import UserError
from translation.common.fingerprint import fingerprint
from translation.common.progress import Progress, stage
from translation.corpus.models import Corpus, LexiconRevision, Split, Suggestion
from translation.corpus.models.revision import LexiconVersion
from translation.corpus.snapshot import Snapshot, current_snapshot, word_counts_path
from translation.engine import systems as registry
from translation.engine.neural.shipped import shipped_weights_name
from translation.engine.systems import CORRECTOR_SUFFIX, MAX_LENGTH, ModelKind, SystemInfo
from translation.engine.systems import DEFAULT as DEFAULT_SYSTEM
from translation.engine.types.trace import Trace
from translation.models import LearnedModel, Training

if TYPE_CHECKING:
    from translation.engine import LanguageModel, Profile, Resources

__all__ = [
    "CORRECTOR_SUFFIX",
    "DEFAULT_SYSTEM",
    "MAX_LENGTH",
    "Translator",
    "build_caches",
    "corrector",
    "dependencies",
    "describe",
    "perplexity",
    "profile",
    "systems",
    "train",
    "train_english",
    "translate",
    "translator",
    "unavailable",
    "use_bundled_english",
]


_MAX_SUGGESTIONS = 500
# By kind. The time is in the key because a restore or a rollback can give a primary key to another model.
_loaded: dict[str, tuple[tuple[int, datetime], Any]] = {}


@dataclass(frozen=True)
class Translator:
    """One system with the lexicon and models of one moment. Later edits do not reach it."""

    system: str
    revision: LexiconVersion
    models: tuple[LearnedModel, ...]
    resources: Resources

    def translate(self, text: str) -> Trace:
        return registry.translate(self.system, text, self.resources)

    def translate_many(self, texts: Iterable[str]) -> Iterator[Trace]:
        """Each text's translation is the one that it gets alone."""
        return map(self.translate, texts)

    @property
    def dependencies(self) -> dict[str, str]:
        return _dependencies(self.system, self.revision, self.models, self.resources.rejected)

    @property
    def identity(self) -> str:
        """Equal for two translators only if they translate alike."""
        return str((self.system, self.resources.contractions, self.dependencies))


def systems() -> dict[str, str]:
    """Each system's name and description, the baselines first. Any name may take `CORRECTOR_SUFFIX`."""
    return {name: system.description for name, system in registry.SYSTEMS.items()}


def describe(system: str) -> SystemInfo:
    """Raises `UserError`, with the names that exist, for an unknown system."""
    return registry.describe(system)


def dependencies(system: str) -> dict[str, str]:
    """All that the system's output now depends on, each by a name that changes with it. Loads nothing.

    The keys are "lexicon", "models", "rejected" (suggestions), "weights" and "engine".
    """
    models = _models_of(system)
    return _dependencies(system, LexiconRevision.read(), models, _rejected(models))


def translator(
    system: str = DEFAULT_SYSTEM,
    contractions: bool = False,
    snapshot: Snapshot | None = None,
    trial: Sequence[LearnedModel] = (),
) -> Translator:
    """`snapshot` stands in for the site's lexicon, and `trial` for the models in use of the same kinds."""
    from translation.engine import Resources

    models = _models_of(system, trial)
    snapshot = snapshot or current_snapshot()
    learned = {model.kind: _load(model) for model in models}
    resources = Resources(
        snapshot.analyser,
        contractions=contractions,
        rejected=_rejected(models),
        cache=Path(settings.CACHE_DIR),
        **learned,
    )
    return Translator(system, snapshot.revision, models, resources)


def translate(text: str, system: str = DEFAULT_SYSTEM, contractions: bool = False) -> Trace:
    registry.check_length(text)
    return translator(system, contractions).translate(text)


def unavailable(translator: Translator) -> str:
    """Why `hybrid` stands in for this translator on every text, or else empty."""
    if ModelKind.NEURAL not in describe(translator.system).models:
        return ""
    from translation.engine.systems import neural

    return neural.unavailable(translator.resources)


def corrector(phrases_text: str | None, method: str, distance: str) -> Callable[[str], str]:
    """A function that repairs English, with phrases from English or ARPA text, or else the trained ones."""
    from translation.engine import Corrector, read_phrases

    if phrases_text is not None:
        phrases = read_phrases(phrases_text, current_snapshot().lexicon, settings.WORDNET_DIR)
    elif (phrases := _in_use(ModelKind.PHRASES)) is None:
        raise UserError('The corrector has no phrases yet. Give --phrases, or run "train" on a corpus.')
    chosen = Corrector(phrases, _language_model(), method, distance)

    def correct(text: str) -> str:
        registry.check_length(text)
        return chosen.correct(text).text

    return correct


def perplexity(texts: Iterable[str]) -> float | None:
    """Under the English n-gram model in use. None if no text has a word."""
    return _language_model().perplexity(texts)


def profile(corpus: Corpus) -> Profile:
    from translation.engine import profile_corpus
    from translation.engine.systems import rules

    # Called directly, since a source that is too long for a run still belongs in the profile.
    resources = translator("rules").resources
    return profile_corpus((rules.translate(source, resources), given) for source, given in corpus.pairs())


def build_caches(say: Callable[[str], None]) -> None:
    from translation.engine import build_index, is_current

    if not is_current(word_counts_path()):
        say("Indexing Sinhala word counts. This is done once.")
        build_index(word_counts_path())


def train(corpus: Corpus, progress: Progress | None = None) -> list[LearnedModel]:
    """Fit the statistical models on the train split, and use them. If one fails, nothing changes."""
    models, suggestions = fit(corpus, progress)
    with transaction.atomic():
        training = Training.objects.create(
            kind=Training.Kind.STATISTICAL, corpus=corpus, made_from=corpus.name, suggestions=suggestions
        )
        for model in models:
            model.training = training
        LearnedModel.objects.bulk_create(models)
        training.use()
    return models


def fit(corpus: Corpus, progress: Progress | None = None) -> tuple[list[LearnedModel], list[dict[str, Any]]]:
    """The statistical models, unsaved, and the fields of the suggestions for the lexicon."""
    from translation.engine import suggestions

    pairs = [(source, references) for source, references in corpus.pairs(Split.TRAIN) if references]
    if not pairs:
        raise nothing_to_train_on(corpus)
    analyser, wordnet = current_snapshot().analyser, settings.WORDNET_DIR
    kinds = [kind for kind in ModelKind if kind.trainer]
    trained = {}
    for number, kind in enumerate(kinds):
        options = {"wordnet": wordnet} if kind is ModelKind.PHRASES else {}
        share = stage(progress, 100 * number // len(kinds), 100 * (number + 1) // len(kinds))
        trained[kind] = kind.train(pairs, analyser, share, **options)
    found = suggestions(trained[ModelKind.ALIGNMENT], analyser, _MAX_SUGGESTIONS)
    origin = {
        "corpus": corpus,
        "made_from": corpus.name,
        "split": Split.TRAIN,
        "settings": {
            "sentences": len(pairs),
            "lexicon_revision": analyser.lexicon.revision,
            "wordnet": bool(wordnet),
        },
        "sources": sorted({fingerprint(source) for source, _ in pairs}),
    }
    models = [LearnedModel(kind=kind, content=model.to_bytes(), **origin) for kind, model in trained.items()]
    return models, [
        {"sinhala": s.sinhala, "english": s.english, "confidence": float(s.confidence), "count": int(s.count)}
        for s in found
        if max(len(s.sinhala), len(s.english)) <= 200
    ]


def nothing_to_train_on(corpus: Corpus) -> UserError:
    return UserError(
        f'"{corpus}" has no sentence with a reference in its train split, so there is nothing to train '
        "on. Import it with --split train, or set its sentences' split in the admin."
    )


def train_english(name: str, text: str, order: int = 3, progress: Progress | None = None) -> LearnedModel:
    """Put another n-gram model in use: the one in an ARPA file's text, or one trained on plain English."""
    from translation.engine import is_arpa, read_model

    model = read_model(text, order, stage(progress, 0, 100))
    lines = [] if is_arpa(text) else [line for line in text.split("\n") if line.strip()]
    return LearnedModel.objects.create(
        kind=ModelKind.LANGUAGE_MODEL,
        made_from=name,
        settings={"order": model.order, "ngrams": len(model.scores)},
        sources=sorted(set(map(fingerprint, lines))),
        content=model.to_bytes(),
    )


def use_bundled_english() -> None:
    LearnedModel.objects.filter(kind=ModelKind.LANGUAGE_MODEL).update(retired=True)


def _models_of(system: str, trial: Sequence[LearnedModel] = ()) -> tuple[LearnedModel, ...]:
    kinds = describe(system).models
    by_kind = {model.kind: model for model in (*LearnedModel.objects.filter(kind__in=kinds).in_use(), *trial)}
    return tuple(by_kind[kind] for kind in sorted(kinds) if kind in by_kind)


def _rejected(models: Iterable[LearnedModel]) -> frozenset[tuple[str, str]]:
    fills_gaps = any(model.kind == ModelKind.ALIGNMENT for model in models)
    return Suggestion.objects.rejected_pairs() if fills_gaps else frozenset()


def _dependencies(
    system: str, revision: LexiconVersion, models: Sequence[LearnedModel], rejected: Iterable[tuple[str, str]]
) -> dict[str, str]:
    return {
        "lexicon": str(revision.stamp),
        "models": " ".join(f"{model.pk}@{model.created.timestamp():.0f}" for model in models if model.pk),
        "rejected": hashlib.sha256(str(sorted(rejected)).encode()).hexdigest()[:12],
        "weights": _weights(system, models),
        "engine": _engine_digest(),
    }


def _weights(system: str, models: Sequence[LearnedModel]) -> str:
    if ModelKind.NEURAL not in describe(system).models:
        return ""
    tuned = (str(model.settings["weights"]) for model in models if model.kind == ModelKind.NEURAL)
    return next(tuned, "") or shipped_weights_name()


def _language_model() -> LanguageModel:
    from translation.engine import bundled_model

    return _in_use(ModelKind.LANGUAGE_MODEL) or bundled_model()


def _in_use(kind: str) -> Any:
    model = LearnedModel.objects.filter(kind=kind).in_use().first()
    return model and _load(model)


def _load(model: LearnedModel) -> Any:
    if model.pk is None:  # on trial
        return ModelKind(model.kind).load(bytes(model.content))
    key, loaded = _loaded.get(model.kind, (None, None))
    if key != (model.pk, model.created):
        loaded = ModelKind(model.kind).load(bytes(model.content))
        _loaded[model.kind] = ((model.pk, model.created), loaded)
    return loaded


@cache
def _engine_digest() -> str:
    """A new release may translate the same lexicon differently, so it must not re-use old runs."""
    digest = hashlib.sha256()
    folder = Path(engine.__file__).parent
    for path in sorted(folder.rglob("*")):
        parts = path.relative_to(folder).parts
        # The neural weights have a name of their own.
        if path.is_file() and {"tests", "__pycache__"}.isdisjoint(parts) and parts[:2] != ("neural", "data"):
            digest.update(path.read_bytes())
    return digest.hexdigest()[:12]
