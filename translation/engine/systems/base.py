"""What a system works from. A system is a module with `translate(text, resources) -> Trace`."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from platformdirs import user_cache_path

from translation.engine.ngram import LanguageModel, bundled_model

if TYPE_CHECKING:
    from translation.engine.alignment import Alignment
    from translation.engine.analyser import Analyser
    from translation.engine.corrector import Phrases
    from translation.engine.neural.model import NeuralModel
    from translation.engine.prepositions import PrepositionModel


@dataclass(frozen=True, slots=True)
class Resources:
    """Fill in only the models that `systems.describe(name).models` lists: the rest go unread.

    Each model builds its indexes at first use, and is safe to share between threads.
    """

    analyser: Analyser
    language_model: LanguageModel = field(default_factory=bundled_model)
    alignment: Alignment | None = None
    prepositions: PrepositionModel | None = None
    phrases: Phrases | None = None
    neural: NeuralModel | None = None  # in place of the shipped weights
    cache: Path = field(default_factory=lambda: user_cache_path("sinmt"))
    contractions: bool = False
    rejected: frozenset[tuple[str, str]] = frozenset()  # suggestions (Sinhala, English) that must fill no gap
