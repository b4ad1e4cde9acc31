"""The settings of error spans, rankings, sliders and studies."""

from importlib import import_module

import pytest
from django.apps import apps
from django.urls import reverse

from evaluation.campaigns.completion import with_code
from evaluation.campaigns.forms.practice import PracticeForm
from evaluation.campaigns.forms.scheme import SchemeForm
from evaluation.campaigns.forms.settings import CriterionForm
from evaluation.campaigns.forms.study import StudyForm
from evaluation.campaigns.practice import practice_screens
from evaluation.campaigns.tests.campaign_data import make_campaign
from evaluation.models import Campaign, Criterion
from evaluation.models.error_scheme import MQM_SCHEME
from evaluation.models.frozen import FrozenTexts, frozen_texts
from translation.corpus.models import Reference

MQM = Campaign(protocol="mqm")
SCHEME = {"severities": "slight = 0,5\nserious = 5", "categories": "Meaning / Wrong\nMeaning/Lost\nStyle"}


@pytest.fixture
def post(instructor_client):
    def send(campaign, route, data=None, *ids):
        page = instructor_client.post(reverse(route, args=[campaign.pk, *ids]), data, follow=True)
        campaign.refresh_from_db()
        return page.text

    return send


def test_the_standard_scheme_is_saved_unchanged_by_its_own_form():
    form = SchemeForm(SchemeForm(None, MQM).initial, MQM)
    assert form.is_valid() and form.scheme() == MQM_SCHEME


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"severities": "minor"}, "needs a name, then ="),
        ({"severities": "minor = nan"}, "a weight from 0"),
        ({"severities": "minor = 1\nMinor = 2"}, "twice"),
        ({"severities": "minor = 0"}, "more than 0"),
        ({"categories": "Meaning/"}, "each side"),
        ({"rules": "Grammar = 3"}, "none of the categories"),
        ({"rules": "Style, fatal = 3"}, "none of the categories"),
    ],
)
def test_a_bad_scheme_says_why(change, cause):
    assert cause in str(SchemeForm(SCHEME | change, MQM).errors)


def test_a_scheme_can_change_until_a_rater_may_hold_an_answer(post):
    campaign = make_campaign(protocol="mqm")
    post(campaign, "campaign_scheme", SCHEME | {"rules": "meaning, Serious = 10"})
    weights = [campaign.scheme.weight(*each) for each in [("serious", "Meaning/Wrong"), ("slight", "Style")]]
    assert weights == [10, 0.5]
    campaign.raters.mark_started()
    assert "may hold answers" in post(campaign, "campaign_scheme", SCHEME)
    assert "may hold answers" in post(campaign, "campaign_delete")
    post(campaign, "campaign_unlock")
    post(campaign, "campaign_scheme", SCHEME)
    assert campaign.scheme.rules == ()


def test_a_practice_item_takes_its_expected_errors_by_their_words(post):
    campaign = make_campaign(protocol="mqm")
    item = {"source": "mama yanawa", "translation": "The cat saw a cat.", "explanation": "Why."}
    first = {"severity_0": "major", "category_0": "Accuracy/Mistranslation"}
    assert "comes 2 times" in post(campaign, "practice_add", item | first | {"words_0": "cat"})
    assert "is not in the text" in post(campaign, "practice_add", item | first | {"words_0": "dog"})
    others = {
        "severity_1": "minor",
        "category_1": "Other",
        "words_1": "a",
        "severity_2": "minor",
        "category_2": "Other",
    }
    post(campaign, "practice_add", item | first | others | {"words_0": "cat #2"})
    (items,) = practice_screens(campaign)
    assert [(s["start"], s["end"]) for s in items[0].expected_spans] == [(14, 17), (12, 13), (None, None)]
    assert PracticeForm(None, campaign, items)["words_0"].initial == "cat #2"


def test_a_practice_ranking_is_one_screen_whose_texts_are_fixed_once_a_rater_has_it(post):
    campaign = make_campaign(protocol="ranking")
    texts = {
        "source": "mama yanawa",
        "translation": "I come.",
        "translation_2": "I go.",
        "explanation": "Why.",
    }
    assert "required" in post(campaign, "practice_add", texts | {"rank": 2})
    post(campaign, "practice_add", texts | {"rank": 2, "rank_2": 1})
    (items,) = practice_screens(campaign)
    assert {rater.practice for rater in campaign.raters.all()} == {2}
    campaign.raters.mark_started()
    post(campaign, "practice", texts | {"translation": "Other.", "rank": 1, "rank_2": 1}, items[0].pk)
    assert [(i.translation, i.expected_rank) for i in practice_screens(campaign)[0]] == [
        ("I come.", 1),
        ("I go.", 1),
    ]
    post(campaign, "practice_remove", None, items[0].pk)
    assert [(rater.practice, rater.total) for rater in campaign.raters.all()] == [(0, 8)] * 3


def test_a_slider_takes_anchors_at_any_points():
    def filled(**data):
        return CriterionForm({"name": "effort", "scale": "0-100", **data}, Criterion(campaign=MQM))

    form = filled(descriptions="None\nAll", anchors="70: Most\n25 Some\n100 Redo it", lower_is_better="on")
    assert form.is_valid() and form.criterion.lower_is_better
    assert form.criterion.points == [(0, "None"), (25, "Some"), (70, "Most"), (100, "Redo it")]
    assert "on the scale" in str(filled(anchors="101 Too far").errors)
    assert "Only a slider" in str(filled(scale="1-5", anchors="3 Half").errors)
    assert "protocol" in str(filled(name="MQM").errors)


def test_error_tags_are_the_instructors_own(post):
    campaign = make_campaign()
    shown = {"name": "Week 1", "show_source": "on", "show_references": "on"}
    assert "no comma" in post(campaign, "campaign_settings", shown | {"error_tags": "a; b"})
    post(campaign, "campaign_settings", shown | {"error_tags": " honorific \r\n\r\ncase"})
    assert campaign.error_tags == ["honorific", "case"]


def test_a_study_takes_its_code_from_prolifics_link():
    link = "https://app.prolific.com/submissions/complete?cc=C1GOOD"
    form = StudyForm({"return_link": link, "background_questions": "Age\nSinhala? | No | Yes"}, MQM)
    assert form.is_valid() and form.cleaned_data["completion_code"] == "C1GOOD"
    assert form.cleaned_data["background_questions"] == [
        {"question": "Age"},
        {"question": "Sinhala?", "choices": ["No", "Yes"]},
    ]
    assert with_code(link, "C1 BAD").endswith("complete?cc=C1+BAD")
    assert with_code("https://example.org/done/{code}?x=1", "a/b") == "https://example.org/done/a%2Fb?x=1"
    assert "whole address" in str(StudyForm({"return_link": "javascript:alert(1)"}, MQM).errors)
    assert "must differ" in str(StudyForm({"return_link": link, "failed_code": "C1GOOD"}, MQM).errors)


def test_references_stay_frozen_until_the_owner_takes_in_newer_ones(post):
    campaign = make_campaign()
    first = frozen_texts(campaign).digest
    Reference.objects.filter(sentence__key="s1").update(text="Edited.")
    assert (frozen_texts(campaign).digest, frozen_texts(campaign).outdated()) == (first, 1)
    assert "has not changed since" in post(campaign, "campaign_references")
    assert frozen_texts(campaign).lines[0][4] == ["Edited.", "Edited."]


def test_an_upgrade_freezes_an_older_campaigns_references_as_a_new_ones_are(db):
    frozen = frozen_texts(make_campaign())
    FrozenTexts.objects.all().delete()
    import_module("evaluation.migrations.0006_freeze_references").freeze(apps, None)
    assert FrozenTexts.objects.get().digest == frozen.digest
