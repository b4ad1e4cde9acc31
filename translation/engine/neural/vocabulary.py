"""Text to numbered pieces and back. English and the typed text have a SentencePiece model each."""

from collections.abc import Sequence

from sentencepiece import SentencePieceProcessor

START, END, UNKNOWN = 0, 1, 2  # as in T5, where START also pads

# Characters of the private-use area, each of which is one piece of the English model.
KEEP = "\ue000"  # stands before a word of the draft that the output must keep
SEPARATOR = "\ue001"  # between the draft and the typed text
NUMBERS = "\ue010\ue011\ue012\ue013\ue014\ue015"  # placeholders
ADDRESSES = "\ue020\ue021\ue022"  # placeholders, also for words in another script
SYMBOLS = KEEP + SEPARATOR + NUMBERS + ADDRESSES


class Vocabulary:
    """The typed text's pieces are numbered after the English ones, since the model never writes them."""

    def __init__(self, english: bytes, typed: bytes) -> None:
        self.english = SentencePieceProcessor(model_proto=english)
        self.typed = SentencePieceProcessor(model_proto=typed)
        self.english_size = len(self.english)
        self.size = self.english_size + len(self.typed)

    def source(self, draft: str, typed: str) -> list[int]:
        pieces = [self.english_size + piece for piece in self.typed.encode(typed)]
        return [*self.english.encode(f"{draft} {SEPARATOR}"), *pieces, END]

    def target(self, english: str) -> list[int]:
        return [*self.english.encode(english), END]

    def text(self, pieces: Sequence[int]) -> str:
        return str(self.english.decode(list(pieces)))
