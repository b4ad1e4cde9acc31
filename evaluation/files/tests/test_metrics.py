import pytest

from evaluation.campaigns.tests.campaign_data import make_corpus
from evaluation.files.imports import import_metric
from evaluation.models.outside_metrics import OutsideMetric, OutsideScores
from translation.common.errors import UserError
from translation.common.tabular.tests.samples import source

pytestmark = pytest.mark.django_db
SCORES = {"alpha": {"s1": 0.5, "s2": -1.25}, "beta": {"s1": 0.75}}
FILES = {
    "long.csv": "id,system,score\ns2,alpha,-1.25\ns1,alpha,0.5\ns1,beta,0.75\ns2,beta,None\n",
    "named.csv": "seg_id;model;COMET score\ns2;alpha;-1,25\ns1;alpha;0,5\ns1;beta;0,75\n",
    "wide.csv": "id,alpha,beta\ns1,0.5,0.75\ns2,-1.25,\nMean,1,1\n",
    "COMET-refA.seg.score": "alpha\t0.5\nalpha\t-1.25\nbeta\t0.75\nbeta\tNone\n",
}


def stored():
    return dict(OutsideScores.objects.values_list("system", "values"))


@pytest.mark.parametrize("name", FILES)
def test_each_layout_gives_the_same_scores(name):
    corpus = make_corpus(2)
    assert import_metric(corpus, source(FILES[name], name), "COMET").added == 3
    assert stored() == SCORES
    assert not import_metric(corpus, source(FILES[name], name), "COMET").stores_anything


def test_a_later_file_updates_and_says_what_it_replaces():
    corpus = make_corpus(2)
    printed = (
        "out/alpha.txt\tSegment 1\tscore: 2\nout/alpha.txt\tSegment 0\tscore: 1\nout/alpha.txt\tscore: 1.5\n"
    )
    import_metric(corpus, source(printed, "log"), "MetricX", lower_is_better=True)
    result = import_metric(corpus, source("1\n3\n", "scores.txt"), "MetricX", system="alpha")
    assert (result.replaces, stored()) == (["1 stored score"], {"alpha": {"s1": 1, "s2": 3}})
    assert OutsideMetric.objects.get().lower_is_better


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,system,score\ns1,alpha,good\n", '"good" is not a number'),
        ("id,system,score\ns9,alpha,1\n", 'no sentence with the id "s9"'),
        ("id,system,score\ns1,alpha,1\ns1,alpha,2\n", "duplicate id"),
        ("id,system,mt,score\ns1,alpha,Another text,1\n", "stored output is another"),
        ("id,score\ns1,1\n", "--system"),
    ],
)
def test_a_fault_is_named_and_nothing_is_stored(text, message):
    with pytest.raises(UserError, match=message):
        import_metric(make_corpus(2), source(text), "COMET")
    assert not OutsideMetric.objects.exists()
