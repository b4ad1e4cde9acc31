import random

import pytest
from django.urls import reverse

from evaluation.models import Judgment
from evaluation.questions import Span
from evaluation.questions.answer import spans_to_json
from evaluation.worklist.error_mining import share_penalties
from evaluation.worklist.tests.worklist_data import NAME, make_campaign, rate
from translation.corpus.tests.samples import make_corpus, make_lexicon
from translation.models import Output, Run
from translation.runs import make_run

pytestmark = pytest.mark.usefixtures("db", "word_counts_path")


def ranked(client):
    findings = client.get(reverse("worklist"), follow=True).context["findings"]
    return [str(lexeme.senses.first()) if lexeme else "?" for _, lexeme, _ in findings]


def total_shares(translations):
    return {word: sum(shares.values()) for word, shares in share_penalties(translations).items()}


def test_bad_words_are_found_among_commoner_ones_despite_noisy_scores():
    chance = random.Random(1)
    everywhere, rest, bad = ["I", "not", "and"], range(100), {3, 14, 15, 65, 92}
    translations = []
    for _ in range(300):
        words = [*chance.sample(everywhere, 2), *chance.sample(rest, 4)]
        penalty = chance.uniform(0.4, 1) if bad & set(words) else chance.choice([0, 0, 0, 0.33])
        translations.append((penalty, dict.fromkeys(words, 1.0)))
    shares = total_shares(translations)
    assert set(sorted(shares, key=shares.get)[-5:]) == bad
    assert sum(shares.values()) == pytest.approx(sum(penalty for penalty, _ in translations))


def test_common_words_do_not_lead_where_everything_is_poor():
    chance = random.Random(2)
    common = {"I": 0.3, "not": 0.3, "do": 1.0, "go": 1.0}
    translations = []
    for _ in range(300):
        weights = dict(chance.sample(sorted(common.items()), 2))
        translations.append(
            (chance.uniform(0.3, 1), weights | dict.fromkeys(chance.sample(range(400), 3), 1.0))
        )
    shares = total_shares(translations)
    assert not common.keys() & sorted(shares, key=shares.get)[-50:]


def test_a_common_word_that_really_is_at_fault_leads():
    translations = [(float(at % 2), {at // 2: 1.0, "not" if at % 2 else "I": 0.3}) for at in range(40)]
    shares = total_shares(translations)
    assert max(shares, key=shares.get) == "not"


def test_an_unknown_word_and_the_word_of_the_bad_sentence_lead(linguist_client):
    make_lexicon()
    campaign = make_campaign()
    for key, score in (("s1", 5), ("s2", 2), ("s3", 4), ("s4", 1)):
        rate(campaign, key, score)
    assert ranked(linguist_client)[:2] == ["?", "chair"]
    assert "book" not in ranked(linguist_client)
    assert 'kekiriya <span class="badge warning">unknown' in linguist_client.get(reverse("worklist")).text


@pytest.mark.parametrize(
    ("answer", "first"),
    [
        ({"errors": ["tense"]}, "seek"),
        ({"errors": ["article"]}, "chair"),
        ({"correction": "I look for chairs"}, "seek"),
        ({"correction": "I am seeking the seat"}, "chair"),
    ],
)
def test_tags_and_corrections_point_to_a_word_even_with_a_good_score(linguist_client, answer, first):
    make_lexicon()
    rate(make_campaign(), "s2", 4, **answer)
    assert ranked(linguist_client)[0] == first


def test_notes_are_shown_as_text_and_the_rater_s_name_is_not(linguist_client):
    make_lexicon()
    rate(make_campaign(), "s2", 1, note="<b>Not a chair", correction="<b>I seek a seat")
    for route in ("worklist", "worklist_corrections"):
        page = linguist_client.get(reverse(route)).text
        assert "&lt;b&gt;Not a chair" in page
        assert "&lt;b&gt;I seek a seat" in page
        assert NAME not in page


@pytest.mark.parametrize("kind", ["REPEAT", "REF", "BAD_REF", "PRACTICE", "excluded"])
def test_controls_practice_and_excluded_raters_do_not_count(linguist_client, kind):
    make_lexicon()
    campaign = make_campaign()
    rate(campaign, "s2", 1, correction="I seek a seat")
    assert ranked(linguist_client)
    if kind == "excluded":
        campaign.raters.update(excluded=True)
    else:
        campaign.items.update(kind=kind)
    assert not ranked(linguist_client)
    assert not linguist_client.get(reverse("worklist_corrections")).context["page"]


def test_a_fixed_translation_leaves_the_list(linguist_client):
    lexemes, corpus = make_lexicon(), make_corpus()
    rate(make_campaign(corpus), "s2", 1)
    lexemes["chair"].senses.update(english="seat")
    assert "Translate again" in linguist_client.get(reverse("worklist")).text
    make_run(corpus, "dictionary")
    assert not ranked(linguist_client)
    assert "1 rated translation that has since changed" in linguist_client.get(reverse("worklist")).text


def test_the_baselines_low_scores_count_only_when_asked_for(linguist_client):
    make_lexicon()
    campaign = make_campaign(systems=["lemmas", "rules"])
    rate(campaign, "s2", 1)
    baseline = Run.objects.get(system__name="lemmas")
    for query, system in (({}, "rules"), ({"run": baseline.pk}, "lemmas")):
        findings = linguist_client.get(reverse("worklist"), query).context["page"]
        assert {example.system for each in findings for example in each.examples} == {system}


def test_queries_do_not_grow_with_the_ratings(linguist_client, django_assert_max_num_queries):
    make_lexicon()
    campaign = make_campaign(
        make_corpus(sentences=[(str(n), f"potha {n}", "Book", "test") for n in range(30)])
    )
    for key in range(30):
        rate(campaign, str(key), 1, correction="A book")
    for route in ("worklist", "worklist_corrections"):
        with django_assert_max_num_queries(25):
            linguist_client.get(reverse(route))


@pytest.mark.parametrize("recorded", [True, False])
def test_a_span_counts_against_the_lexeme_that_wrote_its_words(linguist_client, recorded):
    make_lexicon()
    rate(make_campaign(systems=["rules"]), "s2", 1)
    if not recorded:  # as in a run of 1.0.0
        Output.objects.update(spans=[])
    text = Output.objects.get(sentence__key="s2").text

    def mark(side, start, end):
        Judgment.objects.update(spans=spans_to_json([Span(side, start, end, "major")]))
        return ranked(linguist_client)

    assert mark("target", text.index("seeking"), text.index("seeking") + 7) == ["seek"]
    assert '<mark class="major" title="major">seeking' in linguist_client.get(reverse("worklist")).text
    assert mark("target", text.index("chair"), len(text)) == ["chair"]
    assert mark("target", text.index("the"), text.index("the") + 3) == []
    assert mark("source", 3, 9) == ["chair"] * recorded
    assert len(mark("target", None, None)) == 3


def test_a_large_worklist_is_ranked_by_a_job_and_says_when_it_is_behind(linguist_client, monkeypatch):
    monkeypatch.setattr("evaluation.worklist.views.words.MAX_AT_ONCE", 0)
    make_lexicon()
    campaign = make_campaign()
    rate(campaign, "s2", 2, errors=["article"])
    assert "/jobs/" in linguist_client.get(reverse("worklist")).url
    assert ranked(linguist_client)[0] == "chair"
    rate(campaign, "s4", 1)
    assert "The ratings have changed" in linguist_client.get(reverse("worklist")).text
    assert not linguist_client.post(reverse("worklist"), follow=True).context["behind"]
    assert ranked(linguist_client)[0] == "?"
