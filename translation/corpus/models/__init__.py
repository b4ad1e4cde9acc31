from translation.corpus.models.corpora import Corpus, Reference, Sentence, Split
from translation.corpus.models.lexicon import Lexeme, Sense
from translation.corpus.models.revision import LexiconRevision
from translation.corpus.models.suggestions import Suggestion

__all__ = ["Corpus", "Lexeme", "LexiconRevision", "Reference", "Sense", "Sentence", "Split", "Suggestion"]
