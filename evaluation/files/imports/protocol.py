"""The protocol that a file's answers belong to, and the settings of the campaign that it makes."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from evaluation.files.imports.layouts import JudgmentsFile
from evaluation.files.imports.matching import Match
from evaluation.files.imports.rows import ImportedRow
from evaluation.files.imports.texts import Outputs, Sentences, item_texts
from evaluation.files.spans import placed
from evaluation.models import Campaign, Item
from evaluation.models.error_scheme import ErrorScheme
from evaluation.questions import InvalidAnswer, Span, Texts
from translation.common.errors import UserError
from translation.common.import_result import listed
from translation.common.tabular import Table, header_key

Protocol = Campaign.Protocol


def new_campaign(file: JudgmentsFile, rows: Sequence[ImportedRow]) -> Campaign:
    """Not yet saved."""
    settings = file.settings
    protocol = settings.protocol or _evident_protocol(rows)
    by_document = settings.by_document
    if by_document is None:
        by_document = protocol != Protocol.SCALES and _has_whole_documents(rows)
    campaign = Campaign(
        protocol=protocol,
        by_document=by_document,
        side_by_side=settings.side_by_side or protocol == Protocol.RANKING,
        count_late=settings.count_late,
        error_scheme=settings.error_scheme,
        language_pair=" ".join(settings.languages) if any(settings.languages) else "",
    )
    campaign.error_tags = settings.error_tags or campaign.error_tags
    if protocol != Protocol.SCALES:
        how = ", by document" if by_document else ""
        file.table.notices.append(f"The protocol is {Protocol(protocol).label}{how}.")
    return campaign


def _evident_protocol(rows: Sequence[ImportedRow]) -> str:
    if any(each.answer.rank for each in rows):
        return Protocol.RANKING.value
    marks = [mark for each in rows for mark in each.marks or ()]
    if any(mark.span.category for mark in marks):
        return Protocol.MQM.value
    if any(each.answer.scores for each in rows):  # tools write an empty list where they asked for no spans
        return (Protocol.ESA if marks else Protocol.SCALES).value
    return (Protocol.MQM if any(each.marks is not None for each in rows) else Protocol.SCALES).value


def _has_whole_documents(rows: Sequence[ImportedRow]) -> bool:
    """Whether raters who saw a sentence of a document, as a rule, saw all of it."""
    sentences, seen = defaultdict(set), defaultdict(set)
    for each in rows:
        if (document := each.row["document"]) and each.kind == Item.Kind.SYSTEM:
            sentences[document].add(each.key)
            for system in each.systems:
                seen[document, each.rater, system].add(each.key)
    whole = [
        len(keys) == len(sentences[place[0]]) for place, keys in seen.items() if len(sentences[place[0]]) > 1
    ]
    return sum(whole) > 0.8 * len(whole)


def keep_what_is_asked(table: Table, campaign: Campaign, rows: Sequence[ImportedRow]) -> None:
    name = f'The campaign "{campaign.name}" is of the protocol {campaign.get_protocol_display()}'
    if campaign.protocol != Protocol.RANKING and any(each.answer.rank for each in rows):
        raise UserError(f"{name}, and takes no ranks. Import them into a new campaign.")
    if campaign.asks_spans:
        return
    if any(each.marks is not None for each in rows) and not any(each.answer.scores for each in rows):
        raise UserError(f"{name}, and takes no error spans. Import them into a new campaign.")
    if any(each.marks for each in rows):
        table.notices.append(f"{name}, so the error spans were left out.")
    for each in (each for each in rows if each.marks is not None):
        each.marks, each.answer = None, replace(each.answer, spans=None)


def place_spans(
    table: Table, campaign: Campaign, matches: Sequence[Match], sentences: Sentences, outputs: Outputs
) -> None:
    """On the texts as they are stored."""
    scheme = campaign.scheme
    for each, record in (match for match in matches if match[0].marks):
        stored = Texts(record.source, record.translation) if record else item_texts(each, sentences, outputs)
        try:
            spans = [
                placed(mark, Texts(each.source, each.row["output"]), stored) for mark in each.marks or ()
            ]
        except InvalidAnswer as error:
            table.fault(each.row, "spans", str(error))
            continue
        each.answer = replace(each.answer, spans=in_scheme(spans, scheme))


def in_scheme(spans: Sequence[Span], scheme: ErrorScheme) -> tuple[Span, ...]:
    """With the scheme's own spelling of each severity and category that it has."""
    severities, categories = (
        {header_key(name): name for name in own} for own in (scheme.severities, scheme.categories)
    )
    return tuple(
        replace(
            span,
            severity=severities.get(header_key(span.severity), span.severity.lower()),
            category=categories.get(header_key(span.category), span.category),
        )
        for span in spans
    )


def extend_scheme(table: Table, campaign: Campaign, rows: Sequence[ImportedRow]) -> None:
    """A new campaign's scheme gains the file's categories and severities. Such a severity weighs nothing."""
    scheme = campaign.scheme
    spans = [span for each in rows for span in each.answer.spans or ()]
    severities = Counter(span.severity for span in spans if span.severity not in scheme.severities)
    categories = sorted({span.category for span in spans} - {"", *scheme.categories})
    if severities:
        counts = [f"{name} ({count:,})" for name, count in severities.most_common()]
        table.notices.append(f"Errors of these severities weigh nothing: {listed(counts)}.")
    if campaign.pk is None and (severities or categories):
        weights = scheme.severities | dict.fromkeys(sorted(severities), 0.0)
        campaign.error_scheme = ErrorScheme(
            weights, (*scheme.categories, *categories), scheme.rules
        ).to_json()
