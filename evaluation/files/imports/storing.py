"""Writing imported answers in bulk: entries, raters, items, assignments, judgments and scores."""

from collections import Counter
from collections.abc import Mapping, Sequence
from zlib import crc32

from django.db.models import Max

from evaluation.files.exports.records import Record
from evaluation.files.imports.answers import Answer
from evaluation.files.imports.texts import REAL_OUTPUTS, Outputs, Sentences
from evaluation.models import Assignment, Campaign, Criterion, Entry, Item, Judgment, Rater, Revision, Score
from evaluation.models.items import item_systems
from translation.common.progress import Progress
from translation.files.imports.storing import BATCH, batches, tracked
from translation.models import Run

ItemKey = tuple[str, tuple[str, ...], str, str, int]  # id, systems, kind, a control's text, turn


def store_entries(campaign: Campaign, runs: Mapping[str, Run | None]) -> None:
    entries = {entry.name: entry for entry in campaign.entries.all()}
    for name, run in runs.items():
        entry = entries.get(name) or Entry(campaign=campaign, name=name)
        if entry.pk is None or entry.run_id != (run and run.pk):
            entry.run = run
            entry.save()


def assign(
    campaign: Campaign, answers: Sequence[Answer], sentences: Sentences, outputs: Outputs
) -> list[int]:
    """Make an assignment for each answer, with its rater and its item where they are new."""
    raters = _raters(campaign, answers)
    items = _items(campaign, answers, sentences, outputs)
    last = Counter(
        dict(campaign.raters.values_list("pk").annotate(last=Max("assignments__position", default=0)))
    )
    assignments = [0] * len(answers)
    for batch in batches(sorted(range(len(answers)), key=lambda index: _rating_order(answers[index]))):
        made = []
        for index in batch:
            rater = raters[answers[index].rater]
            last[rater] += 1
            done = answers[index].is_rated
            made.append(Assignment(rater_id=rater, item_id=items[index], position=last[rater], done=done))
        for index, assignment in zip(batch, Assignment.objects.bulk_create(made), strict=True):
            assignments[index] = assignment.pk
    return assignments


def _rating_order(answer: Answer) -> tuple[object, ...]:
    """By time where it is known; otherwise shuffled, in a way that the file's order has no part in."""
    moment = answer.rated_at.timestamp() if answer.rated_at else 0
    return (
        not answer.is_rated,
        moment,
        crc32(repr((answer.rater, answer.key, answer.systems, answer.kind)).encode()),
    )


def _raters(campaign: Campaign, answers: Sequence[Answer]) -> dict[str, int]:
    known = dict(campaign.raters.values_list("name", "pk"))
    excluded = {answer.rater for answer in answers if answer.excluded}
    names = sorted({answer.rater for answer in answers} - known.keys())
    new = [Rater(campaign=campaign, name=name, excluded=name in excluded) for name in names]
    return known | {rater.name: rater.pk for rater in Rater.objects.bulk_create(new, BATCH)}


def _stored_items(campaign: Campaign) -> dict[ItemKey, int]:
    systems = item_systems(campaign)
    turns: Counter[tuple[object, ...]] = Counter()
    items = {}
    for pk, key, kind, text in campaign.items.order_by("pk").values_list(
        "pk", "sentence_key", "kind", "translation"
    ):
        identity = (key, systems.get(pk, ()), kind, "" if kind in REAL_OUTPUTS else text)
        items[(*identity, turns[identity])] = pk
        turns[identity] += 1
    return items


def _items(
    campaign: Campaign, answers: Sequence[Answer], sentences: Sentences, outputs: Outputs
) -> list[int]:
    """Each answer's item. Raters share one, but no rater has the same item twice."""
    items = _stored_items(campaign)
    held = set(Assignment.objects.filter(rater__campaign=campaign).values_list("rater__name", "item"))
    turns: Counter[tuple[object, ...]] = Counter()
    keys = []
    new: dict[ItemKey, Answer] = {}
    for answer in answers:
        identity = (
            answer.key,
            answer.systems,
            answer.kind,
            "" if answer.kind in REAL_OUTPUTS else answer.row["output"],
        )
        turn = turns[answer.rater, identity]
        while (answer.rater, items.get((*identity, turn))) in held:
            turn += 1
        turns[answer.rater, identity] = turn + 1
        keys.append((*identity, turn))
        if keys[-1] not in items:
            new.setdefault(keys[-1], answer)
    sentence_pks = dict(campaign.corpus.sentences.values_list("key", "pk")) if campaign.corpus else {}
    entries = dict(campaign.entries.values_list("name", "pk"))
    link = Item.entries.through
    for are_controls in (False, True):  # a control points to its original, which must be there first
        for batch in batches(sorted(key for key in new if (key[2] != Item.Kind.SYSTEM) == are_controls)):
            made = [_item(campaign, new[key], sentences, outputs) for key in batch]
            for item, (key, systems, *_) in zip(made, batch, strict=True):
                item.sentence_id = sentence_pks.get(key)
                item.original_id = (
                    items.get((key, systems, Item.Kind.SYSTEM, "", 0)) if are_controls else None
                )
            items.update(zip(batch, (item.pk for item in Item.objects.bulk_create(made)), strict=True))
            link.objects.bulk_create(
                link(item_id=items[key], entry_id=entries[name]) for key in batch for name in key[1]
            )
    return [items[key] for key in keys]


def _item(campaign: Campaign, answer: Answer, sentences: Sentences, outputs: Outputs) -> Item:
    row, text = answer.row, sentences.texts.get(answer.key)
    output = (
        outputs.texts[answer.systems[0]].get(answer.key, "") if answer.kind in REAL_OUTPUTS else row["output"]
    )
    references = row.all("reference") or list(text.references if text else ())
    return Item(
        campaign_id=campaign.pk,
        kind=answer.kind,
        sentence_key=answer.key,
        source=answer.source or (text.source if text else ""),
        sinhala=row["sinhala"] or (text.sinhala if text else ""),
        translation=output,
        references=[r for r in references if answer.kind != Item.Kind.REF or r != output],
    )


def add_judgments(
    answers: Sequence[tuple[int, Answer]], criteria: Mapping[str, Criterion], progress: Progress | None
) -> None:
    """Each answer with the primary key of its assignment."""
    for batch in tracked(answers, progress, 1):
        judgments = Judgment.objects.bulk_create(
            Judgment(
                assignment_id=assignment,
                note=answer.note,
                errors=list(answer.errors),
                correction=answer.correction,
                flag=answer.flag,
                seconds=answer.seconds,
                rated_at=answer.rated_at,
            )
            for assignment, answer in batch
        )
        _add_scores([judgment.pk for judgment in judgments], [answer for _, answer in batch], criteria)
        Assignment.objects.filter(pk__in=[pk for pk, _ in batch], done=False).update(done=True)


def _add_scores(
    judgments: Sequence[int], answers: Sequence[Answer], criteria: Mapping[str, Criterion]
) -> None:
    Score.objects.bulk_create(
        Score(judgment_id=judgment, criterion_id=criteria[key].pk, value=value)
        for judgment, answer in zip(judgments, answers, strict=True)
        for key, value in answer.scores.items()
    )


def revise_judgments(answers: Sequence[tuple[Record, Answer]], criteria: Mapping[str, Criterion]) -> None:
    """Each earlier answer stays in the judgment's history."""
    for batch in batches(answers, 200):
        stored = Judgment.objects.select_for_update().filter(assignment__in=[r.assignment for r, _ in batch])
        by_assignment = {judgment.assignment_id: judgment for judgment in stored}
        judgments = [by_assignment[record.assignment] for record, _ in batch]
        Revision.objects.bulk_create(Revision(judgment=j, answer=j.content()) for j in judgments)
        for judgment, (_, answer) in zip(judgments, batch, strict=True):
            judgment.note, judgment.errors = answer.note, list(answer.errors)
            judgment.correction, judgment.flag = answer.correction, answer.flag
            judgment.version += 1
        Judgment.objects.bulk_update(judgments, ["note", "errors", "correction", "flag", "version"])
        Score.objects.filter(judgment__in=judgments).delete()
        _add_scores([judgment.pk for judgment in judgments], [answer for _, answer in batch], criteria)
