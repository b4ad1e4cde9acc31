"""Between Latin letters and Sinhala script: letters, the letter model and word counts."""

from translation.engine.transliteration.letters import romanize

__all__ = ["romanize"]
