"""A small lexicon and corpus, and a way to fill in the admin's forms as a browser would."""

from django.forms import BooleanField
from django.urls import reverse

from translation.corpus.models import Corpus, Lexeme

WORDS = [
    ("මම", "PRON", "I", {"animacy": "human", "tags": "personal", "spellings": "mn"}),
    ("පොත", "NOUN", "book|volume", {}),
    ("පුටුව", "NOUN", "chair", {}),
    ("බල්ලා", "NOUN", "dog", {"animacy": "animal"}),
    ("බලනවා", "VERB", "watch", {}),
    ("හොයනවා", "VERB", "seek", {}),
]
SENTENCES = [
    ("s1", "mama potha balanawa", "I am watching the book.", "train"),
    ("s2", "mn putuwa hoyanawa", "I am seeking the seat.", "train"),
    ("s3", "balla pothwalata hoyanawa", "The dog is seeking books.", "dev"),
    ("s4", "mama kekiriya balanawa", "I am watching the cucumber.", "test"),
]


def make_lexicon():
    """The lexemes, by their first sense."""
    lexemes = {}
    for sinhala, pos, english, more in WORDS:
        senses = english.split("|")
        lexemes[senses[0]] = lexeme = Lexeme.objects.create(sinhala=sinhala, pos=pos, **more)
        for rank, sense in enumerate(senses, 1):
            lexeme.senses.create(english=sense, rank=rank)
    return lexemes


def make_corpus(name="small", sentences=SENTENCES):
    corpus = Corpus.objects.create(name=name)
    for key, source, reference, split in sentences:
        corpus.sentences.create(key=key, source=source, split=split).references.create(text=reference)
    return corpus


def admin_url(row, page="change"):
    return reverse(f"admin:corpus_{row._meta.model_name}_{page}", args=[row.pk])


def submit(client, url, changes, **options):
    """Post an admin form with the values that it shows, but for `changes`."""
    return client.post(url, shown_values(client.get(url)) | changes, **options)


def shown_values(page):
    context = page.context
    forms = [context["adminform"].form]
    for inline in context["inline_admin_formsets"]:
        forms += [inline.formset.management_form, *inline.formset.forms]
    data = {field.html_name: field.value() for form in forms for field in form}
    ticks = {field.html_name for form in forms for field in form if isinstance(field.field, BooleanField)}
    sent = {name: value for name, value in data.items() if value is not None and (value or name not in ticks)}
    return sent | {"_opened": context.get("opened") or ""}


def senses(lexeme):
    return list(lexeme.senses.values_list("english", flat=True))
