import pytest
from django.urls import reverse

from evaluation.worklist.tests.worklist_data import make_campaign, rate
from translation import service
from translation.corpus.models import Suggestion
from translation.corpus.tests.samples import admin_url, make_corpus, make_lexicon, submit
from translation.runs import make_run


@pytest.fixture
def addresses(word_counts_path, live_server, linguist_client):
    lexemes, corpus = make_lexicon(), make_corpus()
    service.train(corpus)
    corpus.sentences.create(key="long", source="prathigrahanayakarawannanwisinmath")
    Suggestion.objects.get_or_create(sinhala="උමග", english="tunnel", confidence=0.8, count=2)
    campaign = make_campaign(corpus)
    rate(campaign, "s4", 1, note="A word is not translated", errors=["untranslated"], correction="I see it.")
    submit(linguist_client, admin_url(lexemes["chair"]), {"senses-0-english": "seat"})
    run = make_run(corpus, "dictionary")
    lists = [f"admin:corpus_{model}_changelist" for model in ("lexeme", "sentence", "suggestion")]
    return [
        *(reverse(route) for route in ("corpora", "worklist", "worklist_corrections", "changes", *lists)),
        *(f"{reverse('translate')}?text=mama+kekiriya+balanawa&system={name}" for name in ("", "all")),
        *(reverse(route, args=[corpus.pk]) for route in ("corpus", "corpus_profile", "corpus_unknown")),
        f"{reverse('translate_save')}?text=mama%0Apotha&system=rules",
        admin_url(corpus, "delete"),
        *(reverse(route, args=[run.pk]) for route in ("run", "run_changes")),
        *(admin_url(lexemes["chair"], page) for page in ("change", "history")),
        admin_url(corpus.sentences.first()),
    ]


def test_every_page_passes_axe_and_fits_a_phone(page, live_server, addresses, sign_in, linguist, check_axe):
    sign_in(page, linguist)
    page.set_viewport_size({"width": 360, "height": 740})
    for address in addresses:
        assert page.goto(live_server.url + address).ok, address
        page.evaluate("document.querySelector('main details')?.setAttribute('open', '')")
        check_axe(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, address
