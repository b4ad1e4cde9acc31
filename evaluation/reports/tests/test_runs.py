"""Which sentences and runs the automatic scores take."""

from evaluation.campaigns import create_follow_up
from evaluation.models.frozen import freeze
from evaluation.reports import campaign_report, corpus_report
from evaluation.reports.tests.samples import OUTPUTS, REFERENCES, judged
from translation.files.imports import import_outputs
from translation.models import LearnedModel, Output, Run, System
from translation.models.learned import fingerprint


def add_run(corpus, system, revision, translate):
    run = Run.objects.create(
        corpus=corpus,
        system=System.objects.get_or_create(name=system)[0],
        lexicon_revision=revision,
        uploaded=False,
    )
    for sentence, text in zip(corpus.sentences.all(), REFERENCES, strict=True):
        Output.objects.create(run=run, sentence=sentence, text=translate(text))
    return run


def test_a_campaign_is_scored_on_the_splits_that_it_has_items_in(make_campaign):
    campaign = make_campaign([row for row in judged() if row[0] == "1"])
    campaign.corpus.sentences.filter(key__in=["11", "12"]).update(split="train")
    freeze(campaign)
    assert "all 10 sentences of the corpus's test split" in campaign_report(campaign)["methods"]
    assert corpus_report(campaign.corpus)["scored"]["splits"] == {"test": 10, "train": 2}
    assert corpus_report(campaign.corpus, "train")["scored"]["sentences"] == 2


def test_a_system_scored_on_its_training_sentences_is_warned_of(make_corpus):
    corpus = make_corpus()
    corpus.sentences.filter(key__in=["1", "2"]).update(split="train")
    model = LearnedModel.objects.create(
        kind="alignment", sources=[fingerprint(text) for text in REFERENCES[:2]]
    )
    add_run(corpus, "aligned", 1, str).learned_models.add(model)
    assert any(
        "trained on, which overstates their quality: aligned (2), of 12" in note
        for note in corpus_report(corpus)["notes"]
    )
    assert not any("trained on" in note for note in corpus_report(corpus, "test")["notes"])


def test_baselines_stand_beside_a_campaigns_systems(campaign):
    add_run(campaign.corpus, "lemmas", 1, lambda text: text.split()[1])
    report = campaign_report(campaign)
    assert list(report["systems"]) == ["good", "poor"]
    assert 0 < report["floors"]["lemmas"]["chrf"] < report["systems"]["poor"]["metrics"]["chrf"]


def test_scores_across_lexicon_revisions(make_corpus):
    corpus = make_corpus(outputs=[])
    add_run(corpus, "rules", 3, lambda text: text[:10])
    add_run(corpus, "rules", 7, str)
    report = corpus_report(corpus)
    assert [(run["revision"], run["metrics"]["chrf"] == 100) for run in report["revisions"]["rules"]] == [
        (3, False),
        (7, True),
    ]
    assert report["systems"]["rules"]["metrics"]["chrf"] == 100


def test_outputs_imported_after_their_judgments_are_scored(make_campaign, table):
    campaign = make_campaign(outputs=[])
    assert campaign_report(campaign)["systems"]["good"]["metrics"]["chrf"] is None
    import_outputs(campaign.corpus, table("id system output", OUTPUTS))
    assert campaign_report(campaign)["systems"]["good"]["metrics"]["chrf"] > 50


def test_perplexity_is_for_english_only(make_corpus):
    corpus = make_corpus()
    systems = corpus_report(corpus)["systems"]
    assert systems["good"]["metrics"]["perplexity"] < systems["poor"]["metrics"]["perplexity"]
    corpus.target_language = "zu"
    assert corpus_report(corpus)["systems"]["good"]["metrics"]["perplexity"] is None


def test_runs_on_different_lexicons_are_warned_of(make_corpus):
    corpus = make_corpus()
    add_run(corpus, "rules", 3, str)
    assert not any("same lexicon" in note for note in corpus_report(corpus)["notes"])
    add_run(corpus, "hybrid", 4, str)
    assert any("same lexicon: rules ran before" in note for note in corpus_report(corpus)["notes"])


def test_a_follow_up_is_scored_on_the_splits_of_its_first_campaign(campaign, table):
    campaign.corpus.sentences.filter(key="12").update(split="dev")
    freeze(campaign)
    import_outputs(campaign.corpus, table("id system output", [["1", "poor", REFERENCES[0]], *OUTPUTS[13:]]))
    report = campaign_report(create_follow_up(campaign))
    assert report["scored"]["splits"] == {"dev": 1, "test": 11}
    assert report["summary"][0].startswith("poor (after) against poor (before). chrF went from")
