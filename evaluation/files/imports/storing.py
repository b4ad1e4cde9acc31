"""Storing imported answers, with the entries, raters, items and assignments that they need.

What is new is written to a hidden campaign, in short steps. One transaction then shows that campaign. Or
it moves the rows to the campaign that exists, and stores the answers to assignments that were there.
"""

import json
from collections import Counter, defaultdict
from collections.abc import Iterable
from contextlib import nullcontext
from dataclasses import dataclass
from itertools import count
from typing import Any
from zlib import crc32

from django.db.models import F, Max

from evaluation.campaigns.drafts import draft_campaign, lock, publish
from evaluation.campaigns.storage import next_screen_number, note_change
from evaluation.files.imports.changes import Changes
from evaluation.files.imports.rows import ImportedRow
from evaluation.files.imports.scales import Scores
from evaluation.files.imports.texts import REAL_OUTPUTS, Outputs, Sentences, item_texts
from evaluation.models import Assignment, Campaign, Criterion, Entry, Item, Judgment, Rater
from evaluation.models.frozen import freeze
from evaluation.models.items import item_systems
from evaluation.questions import Answer, add_answers, replace_answers, stored_answers
from translation.common.progress import Progress, stage
from translation.files.bulk import ChangedMeanwhile, batches, delete, insert, insert_new, short_write
from translation.files.imports.writing import CorpusChanges

Shown = tuple[tuple[tuple[str, ...], str], ...]  # the systems and kind of each item of a screen
Identity = tuple[str, tuple[str, ...], str, str, Shown]  # id, systems, kind, a control's text, its screen
ItemKey = tuple[Identity, int]  # a rater may have been given the same thing several times

_STEP = 500  # answers
_ITEM_COLUMNS = (
    *("campaign_id", "kind", "sentence_key", "sentence_id", "original_id", "screen", "document", "domain"),
    *("source", "translation", "sinhala", "references"),
)


@dataclass
class Import:
    campaign: Campaign  # not yet saved, if it is new
    changes: Changes
    scores: Scores
    sentences: Sentences
    outputs: Outputs
    progress: Progress | None

    def store(self, name: str, corpus_changes: CorpusChanges | None, user: Any) -> None:
        campaign, is_new = self.campaign, self.campaign.pk is None
        with corpus_changes.staged(stage(self.progress, 40, 60)) if corpus_changes else nullcontext():
            corpus = corpus_changes.corpus if corpus_changes else self.sentences.corpus
            self._sentence_pks = dict(corpus.sentences.values_list("key", "pk")) if corpus else {}
            if corpus_changes:
                self._sentence_pks |= corpus_changes.pks
                self.outputs.adopt(corpus_changes.runs)
            self._plan()
            if is_new:
                campaign.corpus, campaign.owner = corpus, user
            with draft_campaign(campaign if is_new else None) as draft:
                self._write_new(draft)
                with short_write():
                    if not is_new:
                        self._check_unchanged()
                    if corpus_changes:
                        corpus_changes.publish()
                    if is_new:
                        publish(campaign, name)
                    else:
                        self._merge(draft)
        if corpus and (is_new or self.sentences.new):
            freeze(campaign)

    def _check_unchanged(self) -> None:
        """A rater may have answered on the page, or another import ended, since the plan was made."""
        version, state = self.campaign.plan_version, self.campaign.state
        if not Campaign.objects.filter(pk=self.campaign.pk).exists():
            raise ChangedMeanwhile
        lock(self.campaign)
        if self.campaign.state != state or (
            self.changes.unassigned and self.campaign.plan_version != version
        ):
            raise ChangedMeanwhile
        for batch in batches(sorted([*self.changes.first_answers, *self.changes.revisions])):
            list(Assignment.objects.filter(pk__in=batch).select_for_update(no_key=True).values_list("pk"))
            now = stored_answers(Judgment.objects.filter(assignment__in=batch))
            if any(now.get(pk) != self.changes.replaced.get(pk) for pk in batch):
                raise ChangedMeanwhile

    def _plan(self) -> None:
        """Each answer's item. Raters share one, but no rater has the same item twice."""
        rows = self.changes.unassigned
        self._items: dict[ItemKey, int] = {}
        self._screens: dict[tuple[str, Shown, int], int] = {}
        held = set()
        if rows and self.campaign.pk:
            self._items, self._screens = _stored_items(self.campaign)
            own = Assignment.objects.filter(rater__campaign=self.campaign)
            held = set(own.values_list("rater__name", "item"))
        together = defaultdict(list)
        for each in rows:
            if each.screen:
                together[each.rater, each.key, each.screen].append(each)
        shown = {place: _shown((e.systems, e.kind) for e in beside) for place, beside in together.items()}
        keys: dict[int, ItemKey] = {}
        occurrences: Counter[tuple[str, Identity]] = Counter()
        for each in sorted(rows, key=lambda each: each.screen):
            text = "" if each.kind in REAL_OUTPUTS else each.row["output"]
            identity = (
                each.key,
                each.systems,
                each.kind,
                text,
                shown.get((each.rater, each.key, each.screen), ()),
            )
            occurrence = occurrences[each.rater, identity]
            while (each.rater, self._items.get((identity, occurrence))) in held:
                occurrence += 1
            occurrences[each.rater, identity] = occurrence + 1
            keys[id(each)] = identity, occurrence
        self._keys = [keys[id(each)] for each in rows]
        self._order = sorted(range(len(rows)), key=lambda index: _rating_order(rows[index]))

    def _write_new(self, draft: Campaign) -> None:
        """A rater whom the campaign has already gets a stand-in, to hold their new assignments."""
        rows, criteria = self.changes.unassigned, self.scores.criteria.values()
        self._entries = {entry.name: entry for entry in self.campaign.entries.all()}
        excluded = {each.rater for each in rows if each.excluded}
        names = sorted({each.rater for each in rows})
        with short_write():
            for criterion in (each for each in criteria if each.pk is None):
                criterion.campaign = draft
                criterion.save()
            for name in sorted(self.outputs.runs.keys() - self._entries.keys()):
                self._entries[name] = draft.entries.create(name=name, run=self.outputs.runs[name])
        raters: dict[str, int] = {}
        for some in batches(names, _STEP):
            new = [Rater(campaign=draft, name=name, excluded=name in excluded) for name in some]
            raters |= {rater.name: rater.pk for rater in Rater.objects.bulk_create(new)}
        self._write_items(draft)
        last: Counter[int] = Counter()
        for done, batch in enumerate(batches(self._order, _STEP)):
            stage(self.progress, 70, 100)(done * _STEP, len(rows))
            values = []
            for index in batch:
                rater = raters[rows[index].rater]
                last[rater] += 1
                values.append(
                    (rater, self._items[self._keys[index]], last[rater], rows[index].answer.is_rated)
                )
            with short_write():
                pks = insert_new(Assignment, ("rater_id", "item_id", "position", "done"), values)
                answers = zip(pks, (rows[index].answer for index in batch), strict=True)
                add_answers({pk: answer for pk, answer in answers if answer.is_rated}, criteria)
        for some_raters in batches(list(raters.values()), 20):
            Rater.objects.filter(pk__in=some_raters).recount()

    def _merge(self, draft: Campaign) -> None:
        campaign, changes = self.campaign, self.changes
        for criterion in self.scores.reversed:
            criterion.save(update_fields=["lower_is_better"])
        for name, run in self.outputs.runs.items():
            if run and self._entries[name].run_id != run.pk:
                Entry.objects.filter(pk=self._entries[name].pk).update(run=run)
        for first_answers in batches(list(changes.first_answers.items())):
            add_answers(dict(first_answers), self.scores.criteria.values())
        for revisions in batches(list(changes.revisions.items())):
            self._revise(dict(revisions))
        stand_ins = dict(draft.raters.values_list("name", "pk"))
        # Locked last, as an answer locks them, so that the two cannot wait for each other.
        own = campaign.raters.filter(name__in=[*stand_ins, *changes.answering])
        for rater in own.select_for_update(no_key=True):
            if rater.name in stand_ins:
                last = rater.assignments.aggregate(last=Max("position", default=0))["last"]
                new = Assignment.objects.filter(rater=stand_ins[rater.name])
                new.update(rater=rater, position=F("position") + last)
                delete(Rater, "id", [stand_ins[rater.name]])
        own.recount()
        for model in (Criterion, Entry, Item, Rater):
            model.objects.filter(campaign=draft).update(campaign=campaign)
        if changes.unassigned:
            note_change(campaign)

    def _revise(self, revisions: dict[int, Answer]) -> None:
        """Of an answer in time and a late change to it, the campaign's setting says which stands."""
        old = self.changes.replaced
        late = {pk: answer for pk, answer in revisions.items() if answer.late and not old[pk].late}
        waiting = {} if self.campaign.count_late else late
        replace_answers(
            {pk: each for pk, each in revisions.items() if pk not in waiting}, self.scores.criteria.values()
        )
        for pk, answer in late.items():
            Judgment.objects.filter(assignment=pk).update(
                other_answer=(answer if waiting else old[pk]).to_json()
            )

    def _write_items(self, draft: Campaign) -> None:
        new: dict[ItemKey, ImportedRow] = {}
        for key, each in zip(self._keys, self.changes.unassigned, strict=True):
            if key not in self._items:
                new.setdefault(key, each)
        if not new:
            return
        entries = {name: entry.pk for name, entry in self._entries.items()}
        numbers = count(next_screen_number(self.campaign))
        originals = {
            key[0][:2]: pk for key, pk in reversed(self._items.items()) if key[0][2] == Item.Kind.SYSTEM
        }
        for are_controls in (False, True):  # a control points to its original, which must be there first
            keys = sorted(key for key in new if (key[0][2] != Item.Kind.SYSTEM) == are_controls)
            for batch in batches(keys):
                values = []
                for identity, occurrence in batch:
                    place = identity[0], identity[4], occurrence
                    if identity[4] and place not in self._screens:
                        self._screens[place] = next(numbers)
                    original = originals.get(identity[:2]) if are_controls else None
                    values.append(
                        (
                            draft.pk,
                            *self._item_values(new[identity, occurrence], original, self._screens.get(place)),
                        )
                    )
                with short_write():
                    self._items.update(zip(batch, insert_new(Item, _ITEM_COLUMNS, values), strict=True))
                    links = [(self._items[key], entries[name]) for key in batch for name in key[0][1]]
                    insert(Item.entries.through, ("item_id", "entry_id"), links)
            for key in keys if not are_controls else ():
                originals.setdefault(key[0][:2], self._items[key])

    def _item_values(self, each: ImportedRow, original: int | None, screen: int | None) -> tuple[Any, ...]:
        row, text = each.row, self.sentences.texts.get(each.key)
        source, output = item_texts(each, self.sentences, self.outputs)
        references = row.all("reference") or list(text.references if text else ())
        references = [
            reference for reference in references if each.kind != Item.Kind.REF or reference != output
        ]
        document, domain, sinhala = (
            (text and getattr(text, name)) or row[name] for name in ("document", "domain", "sinhala")
        )
        place = self._sentence_pks.get(each.key), original, screen, document[:200], domain[:200]
        return (
            each.kind,
            each.key,
            *place,
            source,
            output,
            row["sinhala"] or sinhala,
            json.dumps(references),
        )


def _shown(items: Iterable[tuple[tuple[str, ...], str]]) -> Shown:
    return tuple(sorted(items))


def _rating_order(each: ImportedRow) -> tuple[object, ...]:
    """By time where it is known; otherwise shuffled, in a way that the file's order has no part in."""
    moment = each.answer.rated_at.timestamp() if each.answer.rated_at else 0
    together = crc32(repr((each.rater, each.key, each.screen)).encode()) if each.screen else 0
    return (
        not each.answer.is_rated,
        moment,
        together,
        crc32(repr((each.rater, each.key, each.systems, each.kind)).encode()),
    )


def _stored_items(campaign: Campaign) -> tuple[dict[ItemKey, int], dict[tuple[str, Shown, int], int]]:
    """The items, and the numbers of the screens that show several translations of a sentence."""
    systems = item_systems(campaign)
    rows = list(
        campaign.items.order_by("pk").values_list("pk", "sentence_key", "kind", "translation", "screen")
    )
    together = defaultdict(list)
    for pk, key, kind, _, screen in rows if campaign.side_by_side else ():
        together[screen, key].append((systems.get(pk, ()), kind))
    occurrences: Counter[Identity] = Counter()
    items, screens = {}, {}
    for pk, key, kind, text, screen in rows:
        shown = _shown(together.get((screen, key), ())) if screen else ()
        identity = key, systems.get(pk, ()), kind, "" if kind in REAL_OUTPUTS else text, shown
        items[identity, occurrences[identity]] = pk
        if screen and shown:
            screens[key, shown, occurrences[identity]] = screen
        occurrences[identity] += 1
    return items, screens
