import pytest
from django.core.management import CommandError, call_command

from translation.corpus.models import Corpus, Lexeme

pytestmark = pytest.mark.django_db


@pytest.fixture
def words(tmp_path):
    (tmp_path / "words.csv").write_text("Sinhala;English;Seen\nපොත;book;yes\n", encoding="utf-16")
    return tmp_path / "words.csv"


def test_a_dry_run_shows_the_changes_and_keeps_notices_off_standard_output(words, capsys):
    call_command("import_lexicon", words, "--dry-run")
    out, err = capsys.readouterr()
    assert out == "added පොත: book\nLexemes: 1 added, 0 changed, 0 skipped.\n"
    assert 'Ignored columns: "Seen"' in err
    assert not Lexeme.objects.exists()


def test_an_export_goes_to_standard_output_or_replaces_a_file(words, capsys):
    call_command("import_lexicon", words)
    capsys.readouterr()
    call_command("export_lexicon")
    call_command("export_lexicon", "--output", words)
    assert capsys.readouterr().out == words.read_bytes().decode()
    assert words.read_text(encoding="utf-8").splitlines()[1].startswith("පොත,,book,,,,,,dictionary,")
    assert list(words.parent.iterdir()) == [words]


def test_a_corpus_takes_its_settings(words):
    call_command("import_corpus", "c", words, "--tokenizer", "intl", "--target-language", "ta")
    assert Corpus.objects.values_list("tokenizer", "target_language").get() == ("intl", "ta")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["import_outputs", "nope", "words.csv"], 'no corpus "nope"'),
        (["import_corpus", "c", "gone.csv"], "Cannot read gone.csv"),
        (["import_corpus", " ", "words.csv"], "needs a name"),
        (["export_lexicon", "--output", "gone/a.csv"], "Cannot write"),
        (["export_lexicon", "--output", "a.xls"], ".xls files are not written"),
    ],
)
def test_a_mistake_is_a_message(words, monkeypatch, arguments, message):
    monkeypatch.chdir(words.parent)
    with pytest.raises(CommandError, match=message):
        call_command(*arguments)
