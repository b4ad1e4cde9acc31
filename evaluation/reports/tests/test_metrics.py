import random

import jiwer
import pytest
from sacrebleu.metrics import BLEU, CHRF, TER
from sacrebleu.metrics.lib_ter import translation_edit_rate

from evaluation.reports import corpus_report
from evaluation.reports.tests.samples import OUTPUTS, REFERENCES, SEGMENTS
from evaluation.stats import counting
from evaluation.stats.metrics import Bleu, Chrf, ChrfPlusPlus, Settings, Ter
from evaluation.stats.ter import count_edits

POOR = [text for _, system, text in OUTPUTS if system == "poor"]


def near(value):
    return pytest.approx(value, abs=1e-9)


@pytest.mark.parametrize(
    ("tokenizer", "lowercase"), [("13a", False), ("intl", True), ("char", False), ("zh", False)]
)
def test_scores_and_signatures_are_sacrebleus(make_corpus, tokenizer, lowercase):
    corpus = make_corpus()
    corpus.tokenizer, corpus.lowercase = tokenizer, lowercase
    report = corpus_report(corpus)
    metrics = {
        "bleu": BLEU(tokenize=tokenizer, lowercase=lowercase),
        **{f"bleu{n}": BLEU(tokenize=tokenizer, lowercase=lowercase, max_ngram_order=n) for n in (1, 2, 3)},
        "chrf": CHRF(lowercase=lowercase),
        "chrf++": CHRF(lowercase=lowercase, word_order=2),
        "ter": TER(normalized=tokenizer == "zh", asian_support=tokenizer == "zh"),
    }
    for name, metric in metrics.items():
        assert report["systems"]["poor"]["metrics"][name] == near(
            metric.corpus_score(POOR, [REFERENCES]).score
        )
    for name in ("bleu", "chrf", "chrf++", "ter"):
        assert report["signatures"][name] == str(metrics[name].get_signature())


def test_wer_is_jiwers(make_corpus):
    assert corpus_report(make_corpus())["systems"]["poor"]["metrics"]["wer"] == near(
        100 * jiwer.wer(REFERENCES, POOR)
    )


def test_wer_takes_the_closest_reference_and_counts_pairs(make_corpus):
    corpus = make_corpus([["1", "s", "w x y z", "a b c d"]], [["1", "mt", "a b x d"]])
    metrics = corpus_report(corpus)["systems"]["mt"]["metrics"]
    assert (metrics["wer"], metrics["wer2"]) == (25, near(200 / 3))


def test_uneven_references_keep_the_brevity_penalty(make_corpus):
    second = ["A cat had rice for its breakfast today."] + [None] * 11
    segments = [[*row, extra or ""] for row, extra in zip(SEGMENTS, second, strict=True)]
    short = [" ".join(text.split()[:4]) for text in REFERENCES]
    report = corpus_report(
        make_corpus(segments, [[str(key), "mt", text] for key, text in enumerate(short, 1)])
    )
    for name, metric in (("bleu", BLEU()), ("chrf", CHRF()), ("ter", TER())):
        assert report["systems"]["mt"]["metrics"][name] == near(
            metric.corpus_score(short, [REFERENCES, second]).score
        )
    assert report["systems"]["mt"]["bleu_parts"]["brevity_penalty"] < 0.5
    assert report["signatures"]["bleu"].startswith("nrefs:var|")


def test_a_missing_output_counts_as_empty_and_is_reported(make_corpus):
    report = corpus_report(make_corpus(outputs=OUTPUTS[:-1]))
    expected = CHRF().corpus_score([*POOR[:-1], ""], [REFERENCES]).score
    assert report["systems"]["poor"]["metrics"]["chrf"] == near(expected)
    assert "Some outputs are missing, and count as empty: poor (1), of 12." in report["notes"]


def test_references_and_systems_are_scored_against_the_same_sets(make_corpus):
    second = [text.replace("The", "A").replace("this", "in the") for text in REFERENCES]
    scores = corpus_report(make_corpus([[*row, extra] for row, extra in zip(SEGMENTS, second, strict=True)]))[
        "ceiling"
    ]

    def bleu(outputs, references):
        return BLEU().corpus_score(outputs, [references]).score

    assert scores["human"]["bleu"] == near((bleu(REFERENCES, second) + bleu(second, REFERENCES)) / 2)
    assert scores["systems"]["poor"]["bleu"] == near((bleu(POOR, second) + bleu(POOR, REFERENCES)) / 2)


@pytest.mark.parametrize("seed", range(8))
def test_ter_edits_are_sacrebleus_also_outside_its_beam(seed):
    dice = random.Random(seed)
    reference = [f"w{dice.randrange(60)}" for _ in range(dice.choice((6, 25, 45)))]
    cut = dice.randrange(len(reference))
    padding = ["x"] * dice.choice((0, 30, 60))
    for output in (
        reference[cut:] + reference[:cut],
        padding + reference[::-1][:9] + reference,
        reference[-2:],
        [],
    ):
        assert count_edits(tuple(output), tuple(reference)) == translation_edit_rate(output, reference)[0]


@pytest.mark.parametrize("kind", [Bleu, Chrf, ChrfPlusPlus, Ter])
def test_counts_and_sentence_scores_are_sacrebleus_on_any_text(kind):
    dice, metric = random.Random(1), kind(Settings())
    words = ["a", "b", "ab", "the", "The", "cat,", "(hi)", "3.5", "-", "ශ්‍රී", "猫", "😀", "&amp;", "\u00a0"]
    words += [".", ",5", "5,", "1-", "..", "a-\n", "\n", "<skipped>", "&quot;x"]
    theirs = BLEU(effective_order=True) if kind is Bleu else metric.inner
    for _ in range(150):
        texts = [" ".join(dice.choices(words, k=dice.choice((0, 1, 2, 5, 9)))) for _ in range(5)]
        outputs, references = texts[:2], [text for text in texts[2:] if text.strip()] or ["a"]
        for output, counts in zip(outputs, metric.count(outputs, references), strict=True):
            assert [counts] == theirs._extract_corpus_statistics([output], [[one] for one in references])
            assert metric.sentence_score(counts) == near(theirs.sentence_score(output, references).score)


def test_counting_in_processes_gives_the_same(monkeypatch):
    segments = [(output, (reference,)) for output, reference in zip(POOR, REFERENCES, strict=True)]
    alone = counting.count_segments(segments, Settings())
    monkeypatch.setattr(counting, "_WORDS_WORTH_PROCESSES", 0)
    shared = counting.count_segments(segments, Settings())
    assert all((shared[segment] == alone[segment]).all() for segment in segments)
