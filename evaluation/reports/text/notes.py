"""What to bear in mind, short of a warning, and why each absent figure is absent."""

from collections.abc import Iterator

from evaluation.reports.scope import ReportScope
from evaluation.reports.text.warnings import needs_segmenting
from evaluation.reports.text.wording import count, listing, measure_name, per_system
from evaluation.reports.types import Automatic, Report
from evaluation.stats.measures import MAX_TER_WORDS
from translation.common.tokenizers import missing_extra, usual_tokenizer

SHORT_SHARE = 1 / 3


def explain(scope: ReportScope, report: Report) -> dict[str, list[str]]:
    """Notes by the section that shows them. The `cautions` stand under the opening answer."""
    notes = {
        "cautions": [*_automatic_cautions(scope, report)],
        "automatic": [*_automatic(scope, report), *_outside(scope, report)],
    }
    if scope.campaign:
        notes["cautions"] += _human_cautions(scope, report)
        notes["ranking"] = [*_ranking(report)]
        notes["agreement"] = [*_agreement(report)]
        notes["metrics"] = [*_correlations(report)]
    return notes


def too_short_for_bleu(automatic: Automatic) -> bool:
    shares = [system.outputs.short_share for system in automatic.by_metric().values()]
    return sum(shares) > SHORT_SHARE * len(shares)


def _automatic_cautions(scope: ReportScope, report: Report) -> Iterator[str]:
    if scope.edited:
        yield (
            f"The scores leave out {count(len(scope.edited), 'sentence')} whose source was edited after it "
            "was translated. Run the systems, or import their outputs, again."
        )
    if not (automatic := report.automatic):
        if not scope.campaign:
            yield _no_metrics(scope)
        return
    total = automatic.scored.sentences
    if copies := report.faults.like_references:
        yield f"The outputs of {listing(copies)} are the references, or nearly, so metrics favour them."
    revisions = {
        name: run.lexicon_revision
        for name, run in scope.runs.items()
        if run and run.lexicon_revision is not None
    }
    newest = max(revisions.values(), default=0)
    if not report.versions and (older := [name for name in revisions if revisions[name] < newest]):
        yield f"The systems did not all have the same lexicon: {listing(older)} ran before its last edits."
    if missing := per_system(automatic, "missing"):
        yield f"Some outputs are missing, and count as empty: {missing}, of {total:,}."
    if empty := per_system(automatic, "empty"):
        yield f"Some outputs are empty, and are scored as such: {empty}, of {total:,}."
    unscored = [name for name, one in automatic.by_metric().items() if one.outputs.short_share == 1]
    if (too_short_for_bleu(automatic) or unscored) and not needs_segmenting(report):
        whose = "Many sentences" if too_short_for_bleu(automatic) else f"The outputs of {listing(unscored)}"
        yield (
            f"{whose} are too short for BLEU: with under four words they have no 4-gram, and with no "
            "4-gram at all BLEU is 0 even for a perfect translation. Go by chrF."
        )


def _no_metrics(scope: ReportScope) -> str:
    if not scope.corpus:
        return (
            "There are no automatic scores: the judgments came with ids alone, without outputs or references."
        )
    if scope.scorable:
        return "The automatic scores are still being computed."
    what = "built-in scores" if scope.outside_metrics else "automatic scores"
    if not any(scope.runs.values()):
        return f"There are no {what}: no system's outputs are stored. Run a system or import outputs."
    if not scope.lines:
        part = f"{scope.split} split" if scope.split else "corpus"
        return f"There are no {what}: the {part} has no sentences to score."
    return f"There are no {what}: the sentences have no references."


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
    if long := [name for name, one in automatic.systems.items() if "ter" not in one.metrics]:
        lengths = (len(text.split()) for name in long for text in _texts(scope, name))
        longest = f" (one has {most:,} words)" if (most := max(lengths)) > MAX_TER_WORDS else ""
        yield (
            f"There is no TER for {listing(long)}: it is not computed where an output or a reference is "
            f"longer than {MAX_TER_WORDS:,} words{longest}. Split long texts into sentences or paragraphs."
        )
    if scored.tokenizer == "char" and (extra := missing_extra(usual_tokenizer(scored.language))):
        yield f"BLEU is over characters, where sacrebleu would use MeCab's words. {extra}"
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


def _texts(scope: ReportScope, system: str) -> Iterator[str]:
    run = scope.runs[system]
    outputs = scope.outputs(run.pk) if run else {}
    for line in scope.lines:
        yield from (outputs.get(line.key, ""), *line.references)


def _outside(scope: ReportScope, report: Report) -> Iterator[str]:
    for metric in scope.outside_metrics:
        found = report.metrics.get(metric.name)
        if absent := [name for name in report.systems if not found or name not in found.scores]:
            yield f"There is no {metric.name} for {listing(absent)}: none was imported for these outputs."
        if found and scope.campaign and metric.replaced_at and metric.replaced_at > scope.campaign.created:
            yield f"An import replaced scores of {metric.name} on {metric.replaced_at:%Y-%m-%d}."


def _human_cautions(scope: ReportScope, report: Report) -> Iterator[str]:
    judged, criteria = report.judged, report.scored_criteria
    assert judged and scope.campaign
    if judged.late and not scope.campaign.count_late:
        yield (
            f"The figures leave out {count(judged.late, 'late answer')}, given or changed during a pause or "
            "after the end. The campaign's overview can count them."
        )
    if not criteria and not report.ranked:
        why = (
            "every rater who gave scores is excluded"
            if judged.excluded_raters and not judged.raters
            else "no translation has been scored yet"
        )
        yield f"There are no human scores: {why}."
        return
    if judged.raters == 1:
        yield "All scores come from one rater."
    for criterion, raters in judged.flat_raters.items():
        if not report.criteria[criterion].measure.standardised:
            continue
        yield (
            f"{listing(raters)} gave only one value of {criterion}, so "
            f"{'that rater’s' if len(raters) == 1 else 'those raters’'} scores have z = 0 and separate "
            "no systems."
        )


def _ranking(report: Report) -> Iterator[str]:
    judged, criteria = report.judged, report.scored_criteria
    assert judged
    if ranking := report.ranked:
        if absent := [name for name in report.systems if name not in ranking.standings]:
            yield f"Nobody has ranked {listing(absent)}."
        if ranking.smoothed:
            yield (
                "Some systems never win or never lose against the rest, so their Bradley-Terry strengths "
                "would be infinite. To keep them finite, each pair that met is given one more tie."
            )
    for results in report.criteria.values() if criteria else ():
        criterion, standings, sign = measure_name(results.measure), results.standings, results.measure.sign
        if not standings:
            yield f"Nobody has scored {criterion}, so it has no figures."
            continue
        if absent := [name for name in report.systems if name not in standings]:
            yield f"There are no {criterion} scores for {listing(absent)}."
        if single := [name for name, own in standings.items() if own.sentences == 1]:
            yield f"There is no interval of {criterion} for {listing(single)}: it needs two sentences."
        if len(standings) == 1:
            yield f"Only one system has {criterion} scores, so there is none to test it against."
        first, top = next(iter(standings)), max(standings, key=lambda name: sign * standings[name].mean)
        if sign * (standings[top].mean - standings[first].mean) > 1e-9:
            yield (
                f"{top} has the best mean {criterion}, but {first} ranks first: the order is by z, "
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
    if report.ranked and not report.ranked.agreement.overall.comparisons:
        yield "There is no kappa of the rankings: no pair of outputs has been ranked twice."
    if report.ranked and not criteria:
        return
    if not any(one.agreement.overall.units for one in criteria):
        yield "There are no agreement figures: no translation has been scored by two raters."
        return
    for results in criteria:
        criterion, figures = measure_name(results.measure), results.agreement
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
