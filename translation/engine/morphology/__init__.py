"""Paradigms. A lexeme's stems and one table of endings both generate its forms and read them back."""

from translation.engine.morphology.classes import INFLECTIONS, guess_inflection
from translation.engine.morphology.paradigms import generate

__all__ = ["INFLECTIONS", "generate", "guess_inflection"]
