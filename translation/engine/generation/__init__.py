"""From clauses to an English plan, whose slots hold alternatives, and from the plan to text."""

from translation.engine.generation.contractions import with_contractions
from translation.engine.generation.sentences import plan_text
from translation.engine.generation.surface import realise

__all__ = ["plan_text", "realise", "with_contractions"]
