"""A report's opening answer."""

from itertools import combinations

from evaluation.reports.text import wording
from evaluation.reports.text.notes import too_short_for_bleu
from evaluation.reports.text.warnings import needs_segmenting
from evaluation.reports.text.wording import count, listing, measure_name, number, p_equals
from evaluation.reports.types import CriterionResults, MetricResults, RankingResults, Report
from evaluation.stats import SIGNIFICANCE
from evaluation.stats.results import Test

# Krippendorff's own bounds are the first two.
_AGREEMENT = ((0.8, "well"), (0.667, "fairly well"), (0.4, "only moderately"), (0.2, "little"))
_TEST_NAMES = {Test.PAIRED: "the paired test", Test.WMT21: "WMT21's unpaired test"}


def answer(report: Report) -> list[str]:
    criteria = report.scored_criteria
    sentences = [_best_by_ranking(report.ranked)] if report.ranked else []
    if report.versions:
        sentences += [text for pair in report.versions if (text := _change(report, *pair))]
    else:
        sentences += [_best_by_people(one, report.test) + _disagreement(one, report.test) for one in criteria]
        names = [metric.name for metric in report.outside]
        if report.automatic:
            trust_bleu = not (too_short_for_bleu(report.automatic) or needs_segmenting(report))
            names += ["chrf", "bleu"] if trust_bleu else ["chrf"]
        if names:
            sentences.append(" ".join(_best_by_metric(report.metrics[name]) for name in names))
    if agreement := " ".join(filter(None, [*map(_agreement, criteria), *_other_agreement(report)])):
        sentences.append(agreement)
    elif criteria or report.ranked:
        sentences.append("How far the raters agree cannot be told from these judgments.")
    return sentences or ["There is nothing to report yet."]


def _change(report: Report, before: str, after: str) -> str:
    def moved(
        name: str, old: float, new: float, digits: int, sentences: int, p: float | None, sign: int
    ) -> str:
        text = f"{name} went from {number(old, digits)} to {number(new, digits)}"
        text += f" on {count(sentences, 'sentence')}"
        if p is None:
            return text
        direction = "gain" if sign * (new - old) > 0 else "loss"
        verdict = f"a significant {direction}" if p < SIGNIFICANCE else "no significant change"
        return f"{text}: {verdict} ({p_equals(p)})"

    parts = []
    for one in report.changes:
        if one.a == after:
            measure = report.criteria[one.measure].measure
            name = f"Mean {measure_name(measure)}"
            parts.append(
                moved(name, one.before, one.after, measure.digits, one.sentences, one.p, measure.sign)
            )
    if (chrf := report.metrics.get("chrf")) and (test := chrf.tests.get((after, before))):
        parts.append(moved("chrF", chrf.scores[before], chrf.scores[after], 1, chrf.sentences, test.p, 1))
    return ". ".join([f"{after} against {before}", *parts]) + "." if parts else ""


def _best_by_people(results: CriterionResults, test: Test) -> str:
    measure, standings = results.measure, results.standings
    criterion = measure_name(measure)
    best, *others = standings
    first = standings[best]
    basis = "per sentence" if measure.is_penalty else f"on the scale of {wording.scale(measure)}"
    mean = f"a mean of {number(first.mean, measure.digits)} {basis}"
    if not others:
        return f"On {criterion}, {best} has {mean}."
    if len(results.groups) > 1:
        return (
            f"On {criterion}, the systems cannot be ranked, as they had different raters. {best} is listed "
            f"first, with {mean}."
        )
    level = [
        name
        for name, own in standings.items()
        if own.mean == first.mean and (own.z == first.z or not measure.standardised)
    ]
    if len(level) > 1:
        return f"On {criterion}, {listing(level)} are level in first place, with {mean}."
    if any(measure.sign * (own.mean - first.mean) > 0 for own in standings.values()):
        best_as = f"{best} ranks first once each rater's strictness is allowed for"
    else:
        best_as = f"{best} ranks first"
    lead = _lead({name: results.tests[best, name].p_of(test) for name in others})
    return f"On {criterion}, {best_as}, with {mean}{lead}."


def _disagreement(results: CriterionResults, test: Test) -> str:
    """Where the other test would give other wins."""
    other = Test.WMT21 if test == Test.PAIRED else Test.PAIRED
    only: dict[Test, list[str]] = {other: [], test: []}
    for a, b in combinations(results.standings, 2):
        for one in (results.tests[a, b], results.tests[b, a]):
            if (
                one.p is None
                or one.p_paired is None
                or (one.p < SIGNIFICANCE) == (one.p_paired < SIGNIFICANCE)
            ):
                continue
            finder = Test.PAIRED if one.p_paired < SIGNIFICANCE else Test.WMT21
            only[finder].append(f"{one.a} ahead of {one.b} ({p_equals(min(one.p, one.p_paired))})")
    parts = [
        f"only {_TEST_NAMES[finder]} finds {pairs[0]}"
        + (f", and {count(len(pairs) - 1, 'other win')}" if len(pairs) > 1 else "")
        for finder, pairs in only.items()
        if pairs
    ]
    if not parts:
        return ""
    why = (
        " An unpaired test misses a steady gain on sentences of uneven difficulty."
        if only[Test.PAIRED]
        else ""
    )
    return f" The two tests disagree: {'; '.join(parts)}.{why}"


def _best_by_ranking(ranking: RankingResults) -> str:
    (best, first), *others = ranking.standings.items()
    if len(ranking.groups) > 1:
        return "The rankings give no overall order, as some systems were never ranked against the others."
    if first.expected_wins is None:
        return "In the rankings, no system is ahead: the first has only ties."
    text = f"In the rankings, {best} comes first, with expected wins of {first.expected_wins:.3f}"
    if close := [name for name, own in others if own.cluster == first.cluster]:
        return f"{text}, but shares its cluster with {listing(close)}."
    return f"{text}. It is alone in its cluster."


def _best_by_metric(metric: MetricResults) -> str:
    best, *others = metric.order
    label, score = metric.label, number(metric.scores[best], metric.digits)
    if not others:
        return f"{best} has {label} {score}."
    if len(level := [name for name in metric.order if metric.scores[name] == metric.scores[best]]) > 1:
        return f"By {label}, {listing(level)} are level in first place, with {score}."
    tests = {name: test.p for name in others if (test := metric.tests.get((best, name)))}
    return f"By {label}, {best} leads with {score}{_lead(tests)}."


def _lead(tests: dict[str, float | None]) -> str:
    """Whether the leader is significantly ahead, given its p against each other system."""
    p_values = {name: p for name, p in tests.items() if p is not None}
    if not p_values:
        return ""
    if close := [name for name, p in tests.items() if p is None or p >= SIGNIFICANCE]:
        shown = f" ({p_equals(p_values[close[0]])})" if len(close) == 1 and close[0] in p_values else ""
        return f", but is not significantly ahead of {listing(close, 'or')}{shown}"
    if len(p_values) == 1:
        return f", significantly ahead of {listing(p_values)} ({p_equals(max(p_values.values()))})"
    level = next(level for level in (0.001, 0.01, SIGNIFICANCE) if max(p_values.values()) < level)
    return f", significantly ahead of every other system (p < {level})"


def _agreement(results: CriterionResults) -> str:
    criterion, figures = measure_name(results.measure), results.agreement.overall
    alpha = figures.alpha_interval
    if alpha is None:
        return ""
    degree = next((words for least, words in _AGREEMENT if alpha >= least), "hardly at all")
    basis = count(figures.units, "shared translation")
    return f"On {criterion} the raters agree {degree} (interval alpha {number(alpha, 2)}, over {basis})."


def _other_agreement(report: Report) -> list[str]:
    parts = []
    if report.spans and (f1 := report.spans.agreement.f1) is not None:
        parts.append(f"The characters that they mark overlap with an F1 of {number(f1, 2)}.")
    if report.ranked and (between := report.ranked.agreement.between).kappa is not None:
        basis = count(between.comparisons, "repeated pair")
        parts.append(f"Kappa between the raters is {number(between.kappa, 2)}, over {basis}.")
    return parts
