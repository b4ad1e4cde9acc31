"""Release 1.0.0 knew some words by their English: "I", "tell", "because". The grammar now reads tags.

Each lexeme gets the tags that its English stood for, in its history too. Nothing else changes. A word that a
linguist reworded gets them by the English of its first version.
"""

from collections import defaultdict
from uuid import uuid4

from django.db import migrations
from django.db.models import F

_LINKING = dict.fromkeys(("but", "so", "and", "please", "or", "then", "because"), "linking")
_BY_FIRST_SENSE = {
    "PRON": {"I": "speaker", "we": "speaker", "all of us": "speaker", "you": "hearer", "you all": "hearer"},
    "DET": {"such": "similar"},
    "NUM": {"one": "singular", "some": "partitive", "both": "determining"},
    "AUX": {"can": "ability", "should": "duty"},
    "ADP": {"before": "prior", "after": "subsequent"},
    "ADV": {"after": "subsequent", "later": "subsequent", **_LINKING},
    "INTJ": _LINKING,
    "CCONJ": {"or": "alternative", "as well as": "alternative"},
    "SCONJ": {
        "before": "prior",
        "after": "subsequent",
        "because": "cause",
        "although": "concession",
        "until": "limit",
        "while": "simultaneous",
        "as": "trailing",
        "if": "condition",
    },
}
_DIRECTIONS = ("home", "abroad", "upstairs", "downstairs", "outside", "inside", "here", "there")
_BY_SENSE = {
    "PRON": {"she": "female"},
    "NOUN": dict.fromkeys(_DIRECTIONS, "directional"),
    "ADP": {"since": "since"},
    "VERB": {"send": "sending", "let": "permitting", **dict.fromkeys(("tell", "call", "text"), "addressing")},
}
_OF_THINGS = ("තියෙනවා", "තිබෙනවා")
_MAX_LENGTH = 200


def _with(tags, more):
    joined = " ".join(dict.fromkeys([*tags.split(), *filter(None, more)]))
    return joined if len(joined) <= _MAX_LENGTH else tags


def _lexeme_tags(row, glosses, originals):
    by_gloss = _BY_FIRST_SENSE.get(row.pos, {})
    more = [by_gloss.get(glosses[0]) or by_gloss.get(originals[0])]
    if "existential" in row.tags.split() and row.pos == "VERB":
        is_of_things = row.sinhala in _OF_THINGS or "be" in (glosses[0], originals[0])
        more.append(None if is_of_things else "living")
    if row.pos == "ADV" and glosses[0].startswith("since"):
        more.append("since")
    return _with(row.tags, more)


def _sense_tags(row, glosses, originals):
    """The further tags of each sense, in order."""
    tags = row.tags.split()
    for place, gloss in enumerate(glosses):
        is_reworded = gloss not in originals and place < len(originals) and originals[place] not in glosses
        known_as = originals[place] if is_reworded else gloss
        by_gloss = _BY_SENSE.get(row.pos, {})
        more = [by_gloss.get(gloss) or by_gloss.get(known_as)]
        if "giving" in tags and known_as == "show":
            more.append("addressing")
        if "existential" in tags and known_as == "wait":
            more.append("waiting")
        if row.pos == "ADV" and "degree" in tags and place == 1:
            more.append("verbal")
        yield more


def add_tags(apps, schema_editor):
    Lexeme, Sense = apps.get_model("corpus", "Lexeme"), apps.get_model("corpus", "Sense")
    Version = apps.get_model("corpus", "HistoricalLexeme")
    originals = {}
    for version in Version.objects.filter(parts__isnull=False).order_by("history_id").iterator():
        if glosses := [part["english"] for part in version.parts]:
            first = originals.setdefault(version.id, glosses)
            tags = _lexeme_tags(version, glosses, first)
            parts = [
                {**part, "tags": _with(part.get("tags", ""), more)} if any(more) else part
                for part, more in zip(version.parts, _sense_tags(version, glosses, first), strict=True)
            ]
            if (tags, parts) != (version.tags, version.parts):
                Version.objects.filter(pk=version.pk).update(tags=tags, parts=parts)
    senses = defaultdict(list)
    for sense in Sense.objects.order_by("rank", "pk").only("lexeme", "english", "tags"):
        senses[sense.lexeme_id].append(sense)
    for lexeme in Lexeme.objects.only("sinhala", "pos", "tags"):
        if glosses := [sense.english for sense in senses[lexeme.pk]]:
            first = originals.get(lexeme.pk, glosses)
            if (tags := _lexeme_tags(lexeme, glosses, first)) != lexeme.tags:
                Lexeme.objects.filter(pk=lexeme.pk).update(tags=tags)
            for sense, more in zip(senses[lexeme.pk], _sense_tags(lexeme, glosses, first), strict=True):
                if any(more):
                    Sense.objects.filter(pk=sense.pk).update(tags=_with(sense.tags, more))
    apps.get_model("corpus", "LexiconRevision").objects.update(number=F("number") + 1, stamp=uuid4().hex)


class Migration(migrations.Migration):
    dependencies = [("corpus", "0005_revision_log")]
    operations = [migrations.RunPython(add_tags, migrations.RunPython.noop)]
