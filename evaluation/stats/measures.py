"""How the automatic figures are named and read. Pages import this without loading the metrics."""

LABELS = {
    "bleu": "BLEU",
    "bleu1": "BLEU-1",
    "bleu2": "BLEU-2",
    "bleu3": "BLEU-3",
    "chrf": "chrF",
    "ter": "TER",
    "wer": "WER",
    "wer2": "Pair WER",
    "perplexity": "Perplexity",
}
# Those with a column in the main tables, an interval and a paired test.
MAIN = ("bleu", "chrf", "ter", "wer")
LOWER_IS_BETTER = ("ter", "wer", "wer2", "perplexity")
