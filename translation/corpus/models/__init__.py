from translation.corpus.models.corpora import Corpus, Reference, Sentence, Split
from translation.corpus.models.lexicon import Lexeme, LexiconRevision, Sense

__all__ = ["Corpus", "Lexeme", "LexiconRevision", "Reference", "Sense", "Sentence", "Split"]
