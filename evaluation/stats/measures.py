"""How the automatic figures are named and read. Pages import this without loading the metrics."""

LABELS = {
    "bleu": "BLEU",
    "bleu1": "BLEU-1",
    "bleu2": "BLEU-2",
    "bleu3": "BLEU-3",
    "chrf": "chrF",
    "chrf++": "chrF++",
    "ter": "TER",
    "wer": "WER",
    "wer2": "Pair WER",
    "perplexity": "Perplexity",
}
# Those with a column in the main tables, and sentence scores.
MAIN = ("bleu", "chrf", "chrf++", "ter", "wer")
LOWER_IS_BETTER = ("ter", "wer", "wer2", "perplexity")
MAX_TER_WORDS = 1000  # in a sentence: the search for shifts slows with the square of its length
SEGMENTING = ("zh", "char", "ja-mecab")  # the tokenizers that split text with no spaces between its words
RESAMPLES = 1000
