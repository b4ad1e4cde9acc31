"""What could lead a reader to a wrong conclusion. Each warning gives its cause, and then its remedy."""

from collections.abc import Callable, Iterator

from evaluation.reports.scope import ReportScope
from evaluation.reports.text.wording import MAX_NAMED, count, listing, per_system
from evaluation.reports.types import Report, ReportWarning
from evaluation.stats.design import FEW_DOCUMENTS, FEW_SENTENCES
from evaluation.stats.measures import SEGMENTING
from translation.common.tokenizers import tokenizer_for

EQUAL_COVERAGE = 0.95  # of the rated sentences, the share that every system should have


def warn(scope: ReportScope, report: Report) -> list[ReportWarning]:
    return [ReportWarning(code, text) for code, find in _WARNINGS.items() for text in find(scope, report)]


def _groups(groups: list[list[str]]) -> str:
    shown = "; ".join(listing(group) for group in groups[:MAX_NAMED])
    return shown + (f"; and {len(groups) - MAX_NAMED} more" if len(groups) > MAX_NAMED else "")


def _raters_confounded(scope: ReportScope, report: Report) -> Iterator[str]:
    if split := [one for one in report.scored_criteria if len(one.groups) > 1]:
        yield (
            f"On {listing(one.name for one in split)}, these systems or groups of systems have no rater in "
            f"common: {_groups(split[0].groups)}. A better system cannot be told from a kinder rater, so "
            "between them there is no test and no win, and the order is by raw mean. Have the same raters "
            "judge every system."
        )


def _identical_outputs(scope: ReportScope, report: Report) -> Iterator[str]:
    if found := report.faults.identical:
        pairs = [
            f"{a} and {b} ({same:,} of {shared:,} sentences)" for a, b, same, shared in found[:MAX_NAMED]
        ]
        more = f"; and {count(len(found) - MAX_NAMED, 'more pair')}" if len(found) > MAX_NAMED else ""
        yield (
            f"Some systems have the same outputs, or nearly: {'; '.join(pairs)}{more}. Where the outputs are "
            "the same, a difference in human scores is chance. Check that one file was not imported twice."
        )


def _doubtful_raters(scope: ReportScope, report: Report) -> Iterator[str]:
    if doubtful := report.doubtful_raters:
        names = listing(f"{name} ({', '.join(checks)})" for name, checks in doubtful.items())
        yield (
            f"The figures count {count(len(doubtful), 'rater')} who failed a check: {names}. Read their "
            "answers from the Raters tab, and exclude or replace those who were careless."
        )


def _trained_on(scope: ReportScope, report: Report) -> Iterator[str]:
    if report.automatic and (trained := per_system(report.automatic, "trained_on")):
        yield (
            "Some systems are scored on sentences that they were trained on, which overstates their quality: "
            f"{trained}, of {report.automatic.scored.sentences:,}. Compare systems on sentences that none "
            "has seen, such as the test split."
        )


def _references_changed(scope: ReportScope, report: Report) -> Iterator[str]:
    changes = report.corpus_changes
    parts = (
        [f"the text, references or split of {count(changes.sentences, 'sentence')}"]
        if changes.sentences
        else []
    )
    parts += [f"its {setting} setting" for setting in changes.settings]
    parts += [f"the outputs of {listing(changes.outputs)}"] if changes.outputs else []
    if parts:
        yield (
            f"The corpus has changed since the campaign took its texts: {listing(parts)}. This report still "
            "uses the earlier ones. The campaign's owner can take in the newer ones, on the report's page or "
            "with report --update-references."
        )


def _subword_marks(scope: ReportScope, report: Report) -> Iterator[str]:
    faults = report.faults
    parts = [f"{count(amount, 'output')} of {name}" for name, amount in faults.subword_marks.items()]
    parts += [count(faults.marked_references, "reference")] if faults.marked_references else []
    if parts:
        yield (
            f'There are subword marks, such as "@@ ", in {listing(parts)}. Metrics and raters take them for '
            "errors. Join the pieces into words, and import the text again."
        )


def _tokenizer(scope: ReportScope, report: Report) -> Iterator[str]:
    if needs_segmenting(report) and report.automatic:
        scored = report.automatic.scored
        better = tokenizer_for(scored.language)
        yield (
            f"The references have no spaces between their words, and the tokenizer {scored.tokenizer} does "
            "not split them, so BLEU and WER mean little. Go by chrF, or set the corpus's tokenizer to "
            f"{better if better in SEGMENTING else 'zh for Chinese, and char for other languages'}."
        )


def needs_segmenting(report: Report) -> bool:
    scored = report.automatic.scored if report.automatic else None
    return bool(scored and scored.unspaced and scored.tokenizer not in SEGMENTING)


def _unequal_coverage(scope: ReportScope, report: Report) -> Iterator[str]:
    uneven = [one for one in report.scored_criteria if one.common_sentences < EQUAL_COVERAGE * one.sentences]
    # A follow-up rates each system on the sentences that it changed.
    if uneven and len(report.versions) < 2:
        first = min(uneven, key=lambda one: one.common_sentences / one.sentences)
        yield (
            f"The systems are rated on different sentences: of the {first.sentences:,} with {first.name} "
            f"scores, {first.common_sentences:,} have them for every system. A system with easier sentences "
            "gets a better mean. Have the missing items rated, and meanwhile go by the paired test, which "
            "compares like with like."
        )
    if report.ranked and len(report.ranked.groups) > 1:
        yield (
            f"These groups of systems were never ranked against each other: {_groups(report.ranked.groups)}. "
            "Their expected wins cannot be compared, and there are no strengths. Collect rankings that mix "
            "them."
        )
    for metric in report.outside:
        if metric.left_out:
            basis = (
                f"Its figures are over the {count(metric.sentences, 'sentence')} that all of them have"
                if metric.sentences
                else "No sentence has it for all, so each mean is over other sentences and nothing is tested"
            )
            yield (
                f"On {count(metric.left_out, 'sentence')}, only some of the systems have a score from "
                f"{metric.label}. {basis}. Import the missing scores."
            )


def _too_few(scope: ReportScope, report: Report) -> Iterator[str]:
    sizes = [own.sentences for criterion in report.scored_criteria for own in criterion.standings.values()]
    sizes += [own.sentences for own in report.ranked.standings.values()] if report.ranked else []
    if sizes and min(sizes) < FEW_SENTENCES:
        yield (
            f"There are few judgments: a system has scores on only {count(min(sizes), 'sentence')}. "
            "Intervals are wide, and a real difference may not reach significance. Have at least "
            f"{FEW_SENTENCES} sentences rated for each system."
        )
    documents = report.judged.documents if report.judged else None
    if documents and documents < FEW_DOCUMENTS:
        yield (
            f"The judgments come from only {count(documents, 'document')}. Intervals resample documents, and "
            f"are too narrow with fewer than {FEW_DOCUMENTS}. Have more documents rated."
        )
    if report.automatic and (total := report.automatic.scored.sentences) < FEW_SENTENCES:
        cause = (
            "One sentence gives no intervals or paired tests of the automatic scores."
            if total == 1
            else f"The automatic scores rest on only {total} sentences, so intervals and tests are rough."
        )
        yield f"{cause} Score at least {FEW_SENTENCES}."


# By code, the gravest first.
_WARNINGS: dict[str, Callable[[ReportScope, Report], Iterator[str]]] = {
    "raters_confounded": _raters_confounded,
    "identical_outputs": _identical_outputs,
    "trained_on": _trained_on,
    "subword_marks": _subword_marks,
    "tokenizer": _tokenizer,
    "doubtful_raters": _doubtful_raters,
    "references_changed": _references_changed,
    "unequal_coverage": _unequal_coverage,
    "too_few": _too_few,
}
