"""What to be careful of, and why each absent figure is absent."""

from collections.abc import Iterator

from evaluation.reports.scope import ReportScope
from evaluation.reports.text.wording import count, listing
from evaluation.reports.types import Automatic, Report

FEW_SENTENCES = 30
SHORT_SHARE = 1 / 3


def explain(scope: ReportScope, report: Report) -> dict[str, list[str]]:
    """Notes by the section that shows them. The `cautions` stand under the opening answer."""
    notes = {"cautions": [*_automatic_cautions(scope, report)], "automatic": [*_automatic(scope, report)]}
    if scope.campaign:
        notes["cautions"] += _human_cautions(report)
        notes["ranking"] = [*_ranking(report)]
        notes["agreement"] = [*_agreement(report)]
        notes["metrics"] = [*_correlations(report)]
    return notes


def too_short_for_bleu(automatic: Automatic) -> bool:
    shares = [system.outputs.short_share for system in automatic.by_metric().values()]
    return sum(shares) > SHORT_SHARE * len(shares)


def _per_system(automatic: Automatic, fact: str) -> str:
    """Such as "rules (3) and hybrid (1)", for the systems whose outputs have any of that kind."""
    found = {name: getattr(system.outputs, fact) for name, system in automatic.systems.items()}
    return ", ".join(f"{name} ({amount:,})" for name, amount in found.items() if amount)


def _automatic_cautions(scope: ReportScope, report: Report) -> Iterator[str]:
    if not (automatic := report.automatic):
        if not scope.campaign:
            yield _no_metrics(scope)
        return
    total = automatic.scored.sentences
    if trained := _per_system(automatic, "trained_on"):
        yield (
            "Some systems are scored on sentences that they were trained on, which overstates their quality: "
            f"{trained}, of {total:,}. Compare systems on sentences that none has seen, "
            "such as the test split."
        )
    revisions = {
        name: run.lexicon_revision
        for name, run in scope.runs.items()
        if run and run.lexicon_revision is not None
    }
    newest = max(revisions.values(), default=0)
    if not report.versions and (older := [name for name in revisions if revisions[name] < newest]):
        yield f"The systems did not all have the same lexicon: {listing(older)} ran before its last edits."
    if missing := _per_system(automatic, "missing"):
        yield f"Some outputs are missing, and count as empty: {missing}, of {total:,}."
    if empty := _per_system(automatic, "empty"):
        yield f"Some outputs are empty, and are scored as such: {empty}, of {total:,}."
    unscored = [name for name, one in automatic.by_metric().items() if one.outputs.short_share == 1]
    if too_short_for_bleu(automatic) or unscored:
        whose = "Many sentences" if too_short_for_bleu(automatic) else f"The outputs of {listing(unscored)}"
        yield (
            f"{whose} are too short for BLEU: with under four words they have no 4-gram, and with no "
            "4-gram at all BLEU is 0 even for a perfect translation. Go by chrF."
        )
    if total == 1:
        yield "One sentence gives no intervals or paired tests of the automatic scores."
    elif total < FEW_SENTENCES:
        yield f"The automatic scores rest on only {total} sentences, so their intervals and tests are rough."


def _no_metrics(scope: ReportScope) -> str:
    if not scope.corpus:
        return (
            "There are no automatic scores: the judgments came with ids alone, without outputs or references."
        )
    if scope.scorable:
        return "The automatic scores are still being computed."
    if not any(scope.runs.values()):
        return (
            "There are no automatic scores: no system's outputs are stored. Run a system or import outputs."
        )
    if not scope.lines:
        part = f"{scope.split} split" if scope.split else "corpus"
        return f"There are no automatic scores: the {part} has no sentences."
    return "There are no automatic scores: the sentences have no references."


def _automatic(scope: ReportScope, report: Report) -> Iterator[str]:
    if not (automatic := report.automatic):
        if scope.campaign:
            yield _no_metrics(scope)
        return
    scored = automatic.scored
    if absent := [name for name, run in scope.runs.items() if not run]:
        yield f"There are no automatic scores for {listing(absent)}, whose outputs are not stored."
    if scored.without_references:
        yield (
            f"The automatic scores leave out {count(scored.without_references, 'sentence')} with no "
            "reference."
        )
    if len(scored.references) > 1:
        yield "The number of references varies. Each sentence is scored against those that it has."
    if len(automatic.by_metric()) == 1:
        yield "Only one system has automatic scores, so there are no paired tests."
    if not automatic.human_reference:
        yield "There is no human reference score: it needs sentences with two or more references."
    if not automatic.baselines and any(run and not run.uploaded for run in scope.runs.values()):
        yield 'There are no baseline scores. To see them, run "shuffled" and "lemmas" on the corpus.'
    if not scored.english:
        yield "There is no perplexity: it is measured for English only."
    elif silent := [name for name, one in automatic.by_metric().items() if "perplexity" not in one.metrics]:
        yield f"There is no perplexity for {listing(silent)}, whose outputs have no words."


def _human_cautions(report: Report) -> Iterator[str]:
    judged, criteria = report.judged, report.scored_criteria
    assert judged
    if not criteria:
        why = (
            "every rater who gave scores is excluded"
            if judged.excluded_raters and not judged.raters
            else "no translation has been scored yet"
        )
        yield f"There are no human scores: {why}."
        return
    sizes = [own.sentences for criterion in criteria for own in criterion.standings.values()]
    if min(sizes) < FEW_SENTENCES:
        yield (
            f"There are few judgments: a system has scores on only {count(min(sizes), 'sentence')}. "
            "Intervals are wide, and a real difference may not reach significance."
        )
    if judged.raters == 1:
        yield "All scores come from one rater."
    for criterion, raters in judged.flat_raters.items():
        yield (
            f"{listing(raters)} gave only one value of {criterion}, so "
            f"{'that rater’s' if len(raters) == 1 else 'those raters’'} scores have z = 0 and separate "
            "no systems."
        )


def _ranking(report: Report) -> Iterator[str]:
    judged, criteria = report.judged, report.scored_criteria
    assert judged
    for criterion, results in report.criteria.items() if criteria else ():
        standings = results.standings
        if not standings:
            yield f"Nobody has scored {criterion}, so it has no figures."
            continue
        if absent := [name for name in report.systems if name not in standings]:
            yield f"There are no {criterion} scores for {listing(absent)}."
        if single := [name for name, own in standings.items() if own.sentences == 1]:
            yield f"There is no interval of {criterion} for {listing(single)}: it needs two sentences."
        if len(standings) == 1:
            yield f"Only one system has {criterion} scores, so there is none to test it against."
        first, top = next(iter(standings)), max(standings, key=lambda name: standings[name].mean)
        if standings[top].mean > standings[first].mean:
            yield (
                f"{top} has the highest mean {criterion}, but {first} ranks first: the order is by z, "
                "which allows for how strict each rater is."
            )
    if judged.excluded_raters:
        yield f"Excluded, and in no figure: {listing(judged.excluded_raters)}."
    if judged.flagged:
        yield f"Left out for flagging a bad source or reference: {count(judged.flagged, 'judgment')}."
    if criteria and report.versions and len(report.systems) > 2:
        yield (
            "Each system was rated on the sentences that it changed, so compare it only with its "
            "other version."
        )
    for criterion, before, after in report.unrated_changes() if criteria else ():
        yield f"No sentence has {criterion} scores for both {before} and {after} yet."


def _agreement(report: Report) -> Iterator[str]:
    criteria = report.scored_criteria
    if not any(one.agreement.overall.units for one in criteria):
        yield "There are no agreement figures: no translation has been scored by two raters."
        return
    for results in criteria:
        criterion, figures = results.name, results.agreement
        if not figures.overall.units:
            yield f"There is no agreement on {criterion}: no translation has it from two raters."
        elif figures.overall.alpha_interval is None:
            yield f"Agreement on {criterion} is undefined: every shared translation got the same score."
        elif not figures.pairs:
            yield f"There is no kappa of {criterion} per pair: no two raters share two translations."
        elif any(pair.kappa is None for pair in figures.pairs):
            yield (
                f"Kappa of {criterion} is undefined for a pair of raters who both gave one and the "
                "same score."
            )
        if figures.pair_count > len(figures.pairs):
            yield (
                f"Of {figures.pair_count:,} pairs of raters, the {len(figures.pairs):,} who share most "
                f"translations are listed for {criterion}."
            )


def _correlations(report: Report) -> Iterator[str]:
    if not report.correlations:
        yield "Metrics cannot be compared with people until the same translations have both kinds of score."
    levels = {
        level
        for figures in report.correlations.values()
        for level in ("sentence", "system")
        if any(one.pearson is None for one in getattr(figures, level).values())
    }
    for level in sorted(levels):
        yield (
            f"A correlation per {level} needs at least three {level}s, and scores that differ on both sides."
        )
