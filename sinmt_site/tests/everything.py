"""A small site with a little of everything. Its ratings are test data, given by rule."""

from django.contrib.auth.models import User

from evaluation.campaigns import Design, create_campaign, create_follow_up
from evaluation.campaigns.practice import add_practice_item
from evaluation.files.imports import import_judgments
from evaluation.models import Item
from evaluation.rating import Answer, find_rater, record_judgment
from evaluation.reports import campaign_report
from sinmt_site.roles import Role, give_role
from translation import service
from translation.common.tabular import Source
from translation.corpus.models import Corpus, Sense, Suggestion
from translation.files.imports import import_corpus, import_outputs
from translation.files.lexicon.imports import import_lexicon
from translation.models import Job, Upload
from translation.runs import make_profile

MARKUP = "<x-markup>"  # in every text that a user can give
RATERS = [f"test rater one {MARKUP}", f"test rater two {MARKUP}"]
ELSEWHERE = f"elsewhere {MARKUP}"
ADEQUACY = {"rules": 4, "dictionary": 2, ELSEWHERE: 5}
NOTE = f'=test data, "ශ්\u200dරී" {MARKUP}\nsecond line'

LEXICON = f"""sinhala,pos,english,note
මම,PRON,I,
පොත,NOUN,book,{MARKUP}
ගෙදර,NOUN,home|house {MARKUP},
යනවා,VERB,go,
කියවනවා,VERB,read,
"""
CORPUS = f"""id,source,sinhala,reference,reference2,split
1,mama potha kiyawanawa,මම පොත කියවනවා,I am reading the book.,I read the book.,test
2{MARKUP},mama gedara yanawa {MARKUP},මම ගෙදර යනවා,I am going home. {MARKUP},,test
3,mama pansalata yanawa,මම පන්සලට යනවා,I am going to the temple.,,train
"""
OUTPUTS = f"I read a book.\nI go home. {MARKUP}\n\n"
JUDGMENTS = "id,system,rater,criterion,score\n1,a,test,adequacy,80\n1,b,test,adequacy,35\n"


def fill_site():
    """Returns the rated campaign."""
    instructor = give_role(
        User.objects.create_user("instructor", password="instructor-password"), Role.INSTRUCTOR
    )
    linguist = give_role(User.objects.create_user("linguist", password="linguist-password"), Role.LINGUIST)
    corpus = _fill_translation(linguist)
    design = Design(list(ADEQUACY), names=RATERS, split="test", control_rate=34, instructions=MARKUP, seed=1)
    campaign = create_campaign(f"test ratings {MARKUP}", corpus, design, owner=instructor)
    add_practice_item(campaign, Item(source="potha", translation=MARKUP, explanation=MARKUP))
    _rate(campaign)
    sense = Sense.objects.get(english="book")
    sense.english = "volume"
    sense.save()
    sense.lexeme.save()
    create_follow_up(campaign, owner=instructor)
    import_judgments("test ratings, imported", _file("j.csv", JUDGMENTS), scale="0-100", user=instructor)
    campaign_report(campaign)
    return campaign


def _file(name, text):
    return Source(name, text.encode())


def _fill_translation(linguist):
    import_lexicon(_file("lexicon.csv", LEXICON), user=linguist)
    import_corpus(f"sample {MARKUP}", _file("corpus.csv", CORPUS), user=linguist)
    corpus = Corpus.objects.get()
    import_outputs(corpus, _file("outputs.txt", OUTPUTS), system=ELSEWHERE)
    service.train(corpus)
    service.train_english("english.txt", "I read the book.\nI go home.\n")
    make_profile(corpus)
    Suggestion.objects.create(sinhala="පන්සල", english=f"temple {MARKUP}", confidence=0.5, count=1)
    job = Job.objects.create(title=MARKUP, state=Job.State.FAILED, message=MARKUP)
    Upload.objects.create(user=linguist, kind="import_corpus", name=MARKUP, content=b"\0\xff", job=job)
    return corpus


def _rate(campaign):
    """The first rater answers everything, and revises it. The second stops half-way."""
    first, second = campaign.raters.all()
    for assignment in first.assignments.all():
        entry = assignment.item.entries.first()
        for fluency in (1, 2):
            scores = {"adequacy": ADEQUACY[entry.name] if entry else 3, "fluency": fluency}
            answer = Answer(scores, note=NOTE, errors=["word choice"], correction=f"Better. {MARKUP}")
            record_judgment(find_rater(first.token), assignment.pk, answer)
    practice, flagged = second.assignments.order_by("position")[:2]
    record_judgment(find_rater(second.token), practice.pk, Answer({"adequacy": 3, "fluency": 3}))
    record_judgment(find_rater(second.token), flagged.pk, Answer(flag="source"))
