from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from translation.common.tabular.tests.samples import source
from translation.corpus.models import Corpus, Sentence
from translation.files.imports import import_corpus
from translation.models import Job, Upload


@pytest.fixture
def upload(linguist_client):
    def send(content, route="import_corpus", **fields):
        file = SimpleUploadedFile("week.csv", content.encode() if isinstance(content, str) else content)
        return linguist_client.post(reverse(route), {"file": file, "name": "c", **fields}, follow=True)

    return send


def act(page, action, **fields):
    return page.client.post(page.wsgi_request.path, {"action": action, **fields}, follow=True)


def test_nothing_is_stored_until_the_preview_is_confirmed(upload):
    page = upload("Singlish,Topic\n<b>mama</b>,x\n")
    for shown in (
        "1 to add",
        'value="source" data-keys="" selected',
        "Ignored columns: &quot;Topic",
        "&lt;b&gt;mama",
    ):
        assert shown in page.text
    assert not Corpus.objects.exists()
    for _ in range(2):  # a double click
        assert "1 added" in act(page, "import").text
    assert (Sentence.objects.get().source, bytes(Upload.objects.get().content)) == ("<b>mama</b>", b"")


def test_a_large_file_is_checked_and_stored_by_the_worker(upload, transactional_db):
    page = upload("source\n" + "".join(f"{'mama ' * 200}{number}\n" for number in range(120)))
    assert "120 added" in act(page, "import").text
    assert sorted(Job.objects.values_list("title", flat=True)) == ["Checking week.csv", "Importing week.csv"]


def test_faults_are_listed_and_cannot_be_confirmed(upload):
    page = upload("id,source\n1,a\n1,b\n")
    assert "Row 3, column &quot;id&quot;" in page.text
    assert "Cannot import" in act(page, "import").text
    assert not Corpus.objects.exists()


def test_a_choice_can_be_changed_without_uploading_again(upload):
    page = upload("source\nbyła\n".encode("cp1250"))
    assert "name its encoding in the form below" in page.text
    act(act(page, "check", name="c", encoding="cp1250"), "import")
    assert Sentence.objects.get().source == "była"


def test_outputs_whose_corpus_has_gone_get_a_message(upload):
    act(upload("source\nmama\n"), "import")
    page = upload("id,mt\n1,I\n", "import_outputs", corpus=Corpus.objects.get().pk)
    Corpus.objects.all().delete()
    assert "no longer there" in act(page, "import").text


def test_an_upload_is_its_owner_s_alone(upload, instructor_client):
    path = upload("source\nmama\n").wsgi_request.path
    assert instructor_client.post(path, {"action": "import"}).status_code == 404


def test_cancelled_and_old_uploads_are_removed(upload):
    upload("source\nmama\n")
    Upload.objects.update(created=timezone.now() - timedelta(days=2))
    act(upload("source\noya\n"), "cancel")
    assert not Upload.objects.exists()


def test_a_download_s_name_is_safe(linguist_client):
    corpus = Corpus.objects.create(name='../a"\r\nමම')
    response = linguist_client.get(reverse("export_corpus", args=[corpus.pk]))
    assert response["Content-Disposition"] == "attachment; filename*=utf-8''a-%E0%B6%B8%E0%B6%B8.csv"


@pytest.mark.parametrize(("model", "route"), [("lexeme", "import_lexicon"), ("corpus", "import_corpus")])
def test_the_admin_links_to_the_import(linguist_client, model, route):
    assert reverse(route) in linguist_client.get(reverse(f"admin:corpus_{model}_changelist")).text


def test_only_what_was_shown_is_stored(upload):
    page = upload("id,source,other\n1,mama,oya\n")
    shown = {"name": "c", "version": page.context["version"]}
    changed = shown | {"role-1": "ignore", "role-2": "source"}
    assert "Nothing was stored yet" in act(page, "import", **changed).text
    assert not Corpus.objects.exists()
    page = act(page, "import", **shown | {"role-1": "source", "role-2": ""})  # a stale tab
    import_corpus("c", source("id,source\n1,eya\n"))
    page = act(page, "import", **shown | {"version": page.context["version"]})
    assert "changed after your preview" in page.text
    assert "This will replace</b> the source of 1 sentence" in page.text
    assert Sentence.objects.get().source == "eya"
