"""A report's opening answer and its methods paragraph."""

from evaluation.reports.text import wording
from evaluation.reports.text.notes import too_short_for_bleu
from evaluation.reports.text.wording import count, listing, number, p_equals
from evaluation.reports.types import Automatic, CriterionResults, Report
from evaluation.stats import SIGNIFICANCE
from evaluation.stats.measures import LABELS, MAIN
from evaluation.stats.results import Comparison

# Krippendorff's own bounds are the first two.
_AGREEMENT = ((0.8, "well"), (0.667, "fairly well"), (0.4, "only moderately"), (0.2, "little"))


def answer(report: Report) -> list[str]:
    criteria = report.scored_criteria
    if report.versions:
        sentences = [text for pair in report.versions if (text := _change(report, *pair))]
    else:
        sentences = [_best_by_people(criterion) for criterion in criteria]
        if automatic := report.automatic:
            metrics = ["chrf"] if too_short_for_bleu(automatic) else ["chrf", "bleu"]
            sentences.append(" ".join(_best_by_metric(automatic, metric) for metric in metrics))
    if agreement := " ".join(filter(None, map(_agreement, criteria))):
        sentences.append(agreement)
    elif criteria:
        sentences.append("How far the raters agree cannot be told from these judgments.")
    return sentences or ["There is nothing to report yet."]


def _change(report: Report, before: str, after: str) -> str:
    def moved(measure: str, old: float, new: float, digits: int, sentences: int, p: float | None) -> str:
        text = (
            f"{measure} went from {number(old, digits)} to {number(new, digits)} on "
            f"{count(sentences, 'sentence')}"
        )
        if p is None:
            return text
        verdict = (
            f"a significant {'gain' if new > old else 'loss'}"
            if p < SIGNIFICANCE
            else "no significant change"
        )
        return f"{text}: {verdict} ({p_equals(p)})"

    parts = [
        moved(
            f"Mean {one.measure}",
            one.before,
            one.after,
            report.criteria[one.measure].digits,
            one.sentences,
            one.p,
        )
        for one in report.changes
        if one.a == after
    ]
    if (automatic := report.automatic) and (test := automatic.tests("chrf").get((after, before))):
        old, new = (automatic.systems[name].metrics["chrf"] for name in (before, after))
        parts.append(moved("chrF", old, new, 1, automatic.scored.sentences, test.p))
    return ". ".join([f"{after} against {before}", *parts]) + "." if parts else ""


def _best_by_people(results: CriterionResults) -> str:
    criterion, standings = results.name, results.standings
    best, *others = standings
    mean = (
        f"a mean of {number(standings[best].mean, results.digits)} on the scale of {results.lowest} to "
        f"{results.highest}"
    )
    if not others:
        return f"On {criterion}, {best} has {mean}."
    first = standings[best]
    level = [name for name, own in standings.items() if (own.z, own.mean) == (first.z, first.mean)]
    if len(level) > 1:
        return f"On {criterion}, {listing(level)} are level in first place, with {mean}."
    if any(own.mean > first.mean for own in standings.values()):
        best_as = f"{best} ranks first once each rater's strictness is allowed for"
    else:
        best_as = f"{best} ranks first"
    lead = _lead({name: results.tests[best, name] for name in others})
    return f"On {criterion}, {best_as}, with {mean}{lead}."


def _best_by_metric(automatic: Automatic, metric: str) -> str:
    scores = {name: system.metrics[metric] for name, system in automatic.by_metric(metric).items()}
    best, *others = scores
    label, score = LABELS[metric], number(scores[best], 1)
    if not others:
        return f"{best} has {label} {score}."
    if len(level := [name for name in scores if scores[name] == scores[best]]) > 1:
        return f"By {label}, {listing(level)} are level in first place, with {score}."
    tests = automatic.tests(metric)
    return f"By {label}, {best} leads with {score}{_lead({name: tests[best, name] for name in others})}."


def _lead(tests: dict[str, Comparison]) -> str:
    """Whether the leader is significantly ahead, given its test against each other system."""
    p_values = {name: test.p for name, test in tests.items() if test.p is not None}
    if not p_values:
        return ""
    close = {name: p for name, p in p_values.items() if p >= SIGNIFICANCE}
    if close:
        shown = f" ({p_equals(max(close.values()))})" if len(close) == 1 else ""
        return f", but is not significantly ahead of {listing(close, 'or')}{shown}"
    if len(p_values) == 1:
        return f", significantly ahead of {listing(p_values)} ({p_equals(max(p_values.values()))})"
    level = next(level for level in (0.001, 0.01, SIGNIFICANCE) if max(p_values.values()) < level)
    return f", significantly ahead of every other system (p < {level})"


def _agreement(results: CriterionResults) -> str:
    criterion, figures = results.name, results.agreement.overall
    alpha = figures.alpha_interval
    if alpha is None:
        return ""
    degree = next((words for least, words in _AGREEMENT if alpha >= least), "hardly at all")
    basis = count(figures.units, "shared translation")
    return f"On {criterion} the raters agree {degree} (interval alpha {number(alpha, 2)}, over {basis})."


def methods(report: Report) -> str:
    parts = []
    if criteria := report.scored_criteria:
        parts += _human_methods(report, criteria)
    if report.automatic:
        parts += _automatic_methods(report.automatic)
    if parts:
        parts.append("No p-value is corrected for multiple comparisons.")
    return " ".join(parts)


def _human_methods(report: Report, criteria: list[CriterionResults]) -> list[str]:
    judged = report.judged
    assert judged
    systems = {name for criterion in criteria for name in criterion.standings}
    scales = [f"{one.name} ({one.lowest} to {one.highest})" for one in criteria]
    parts = [
        f"{count(judged.raters, 'rater')} gave {count(judged.judgments, 'judgment')} of "
        f"{count(len(systems), 'system')} on {count(judged.sentences, 'sentence')}, for {listing(scales)}."
    ]
    if judged.controls:
        parts.append(
            f"A further {count(judged.controls, 'judgment')} of control items served only in standardising."
        )
    if judged.excluded_raters:
        parts.append(f"The figures leave out {count(len(judged.excluded_raters), 'excluded rater')}.")
    parts.append(
        "Following WMT21, scores were standardised per rater and criterion, and averaged per sentence and "
        "then per system, with 95% Student's t intervals over sentences. A system wins over another when a "
        f"one-sided Mann-Whitney test on the sentence means of z gives p < {SIGNIFICANCE}, and a cluster "
        "ends at a system that wins over all below it."
    )
    if any(one.agreement.overall.units for one in criteria):
        parts.append("Agreement is Krippendorff's alpha, with each rater's repeats averaged first.")
    if report.versions:
        parts.append("Versions were compared by a two-sided Wilcoxon signed-rank test on raw sentence means.")
    return parts


def _automatic_methods(automatic: Automatic) -> list[str]:
    scored = automatic.scored
    fewest, most = scored.references[0], scored.references[-1]
    references = count(most, "reference") if fewest == most else f"{fewest} to {most} references"
    signatures = "; ".join(f"{LABELS[name]} {automatic.signatures[name]}" for name in MAIN)
    return [
        f"Automatic scores cover {wording.scored_sentences(scored)}, with {references} each. "
        "BLEU, chrF and TER are sacrebleu's. Their 95% percentile intervals and two-sided p-values, "
        "and those of WER, come from a "
        f"paired bootstrap over sentences ({scored.resamples:,} resamples, seed {scored.seed}, "
        "ties counted).",
        f"Signatures: {signatures}.",
    ]
