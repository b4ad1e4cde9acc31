"""A report's methods paragraph, for a paper."""

from evaluation.reports.text import wording
from evaluation.reports.text.wording import count, listing
from evaluation.reports.types import Automatic, Judged, RankingResults, Report, SpanResults
from evaluation.stats import SIGNIFICANCE
from evaluation.stats.measures import LABELS, MAIN
from evaluation.stats.results import Test


def state(report: Report) -> str:
    parts = []
    if report.judged and (report.scored_criteria or report.ranked):
        parts += _judgments(report, report.judged)
    if report.ranked:
        parts += _ranking(report, report.ranked)
    if report.scored_criteria:
        parts += _scores(report)
    if report.automatic:
        parts += _automatic(report.automatic)
    if report.outside:
        parts.append(
            f"The sentence scores of {listing(one.label for one in report.outside)} were computed elsewhere. "
            "A system's score is their mean, with intervals and two-sided p-values from a paired bootstrap."
        )
    if parts:
        parts.append(
            "Wins and stars use uncorrected p-values; Holm's correction, over all the tests of one measure, "
            "is given beside them."
        )
    return " ".join(parts)


def _judgments(report: Report, judged: Judged) -> list[str]:
    criteria = report.scored_criteria
    systems = {name for one in (*criteria, report.ranked) if one for name in one.standings}
    asked = [f"in {count(report.ranked.rankings, 'ranking')}"] if report.ranked else []
    scales = [one.measure for one in criteria if not one.measure.is_penalty]
    asked += [f"for {listing(f'{one.name} ({wording.scale(one)})' for one in scales)}"] if scales else []
    asked += ["with error spans"] if report.spans else []
    parts = [
        f"{count(judged.raters, 'rater')} gave {count(judged.judgments, 'judgment')} of "
        f"{count(len(systems), 'system')} on {count(judged.sentences, 'sentence')}, {', '.join(asked)}."
    ]
    if judged.controls:
        use = "in standardising" if any(one.standardised for one in scales) else "to check the raters"
        parts.append(f"A further {count(judged.controls, 'judgment')} of control items served only {use}.")
    if judged.excluded_raters:
        parts.append(f"The figures leave out {count(len(judged.excluded_raters), 'excluded rater')}.")
    return parts


def _scores(report: Report) -> list[str]:
    criteria = report.scored_criteria
    standardised = criteria[0].measure.standardised
    documents = report.judged.documents if report.judged else None
    intervals = (
        f"95% percentile intervals from 1,000 resamples of the {count(documents, 'document')}"
        if documents
        else "95% Student's t intervals over sentences"
    )
    averaging = (
        "Following WMT21, scores were standardised per rater and criterion, and averaged per sentence"
        if standardised
        else "Scores were not standardised, but averaged over each sentence's raters"
    )
    test = "Mann-Whitney test on the sentence means of z"
    if report.test == Test.PAIRED:
        values = "mean z" if standardised else "means"
        test = f"Wilcoxon signed-rank test on the {values} of their shared sentences"
    parts = [_penalties(report.spans)] if report.spans else []
    parts.append(
        f"{averaging} and then per system, with {intervals}. A system wins over another when a one-sided "
        f"{test} gives p < {SIGNIFICANCE}, and a cluster ends at a system that wins over all below it."
    )
    if any(one.agreement.overall.units for one in criteria):
        parts.append("Agreement is Krippendorff's alpha, with each rater's repeats averaged first.")
    if report.spans and report.spans.agreement.f1 is not None:
        parts.append("Agreement on spans is character-level F1.")
    if report.versions:
        parts.append("Versions were compared by a two-sided Wilcoxon signed-rank test on raw sentence means.")
    return parts


def _penalties(spans: SpanResults) -> str:
    weights = listing(f"{weight:g} if {severity}" for severity, weight in spans.weights.items())
    rules = ", ".join(f"{severity} {name} {weight:g}".strip() for name, severity, weight in spans.exceptions)
    exceptions = f" (except {rules})" if rules else ""
    return f"A translation's penalty is the sum of its errors' weights: {weights}{exceptions}."


def _ranking(report: Report, ranking: RankingResults) -> list[str]:
    drawn = "documents" if report.judged and report.judged.documents else "comparisons"
    smoothing = ", after one tie was added to each pair that met" if ranking.smoothed else ""
    return [
        "Each ranking was expanded to its pairs of systems, with identical outputs tied. Systems are ordered "
        "by expected wins, which leave out ties. A rank range is the middle 95% of 1,000 resamples of the "
        f"{drawn}, and a cluster ends where ranges stop overlapping. Bradley-Terry strengths count a tie as "
        f"half a win{smoothing}. Agreement is Cohen's kappa over the pairs of outputs ranked more than once."
    ]


def _automatic(automatic: Automatic) -> list[str]:
    scored = automatic.scored
    fewest, most = scored.references[0], scored.references[-1]
    references = count(most, "reference") if fewest == most else f"{fewest} to {most} references"
    signatures = "; ".join(f"{LABELS[name]} {automatic.signatures[name]}" for name in MAIN)
    return [
        f"Automatic scores cover {wording.scored_sentences(scored)}, with {references} each. "
        "BLEU, chrF, chrF++ and TER are sacrebleu's. Their 95% percentile intervals and two-sided p-values, "
        "and those of WER, come from a paired bootstrap over "
        f"{'documents' if scored.documents else 'sentences'} ({scored.resamples:,} resamples, seed "
        f"{scored.seed}, ties counted).",
        f"Signatures: {signatures}.",
    ]
