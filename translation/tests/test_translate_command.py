import io
import json
import sys

import pytest
from django.core.management import CommandError, call_command

from translation import service
from translation.corpus.tests.samples import make_lexicon

pytestmark = pytest.mark.usefixtures("db", "word_counts_path")


@pytest.fixture
def run(monkeypatch):
    make_lexicon()

    def with_input(data, *arguments, command="translate", output=None):
        stream = io.BytesIO(data) if isinstance(data, bytes) else data
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(stream))
        output = output or io.StringIO()
        call_command(command, *arguments, stdout=output)
        return output.getvalue().lower().split("\n")[:-1]

    return with_input


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_one_line_out_for_each_line_in(run, tmp_path, encoding, ending):
    data = ending.join(["potha", "", "බල්ලා", " ", "putuwa"]).encode(encoding)
    (tmp_path / "in.txt").write_bytes(data)
    expected = ["book", "", "dog", "", "chair"]
    assert run(data, "--system", "dictionary") == expected
    assert run(b"", str(tmp_path / "in.txt"), "--system", "dictionary") == expected


def test_a_line_is_answered_before_the_next_is_read(run):
    output, answered = io.StringIO(), []

    class Pipe(io.BytesIO):
        def readline(self, limit):
            answered.append(output.getvalue().count("\n"))
            return super().readline(limit)

    run(Pipe(b"potha\nballa\n"), "--system", "dictionary", output=output)
    assert answered == [0, 1, 2]


def test_sinhala_script_and_the_trace(run):
    assert run(b"mama potha balanawa", "--system", "dictionary", "--to", "sinhala") == ["මම පොත බලනවා"]
    full, empty = map(json.loads, run(b"pothwalata kekiriya\n\n", "--system", "dictionary", "--json"))
    assert (full["chosen"][0]["headword"], full["chosen"][0]["features"]) == ("පොත", ["plural", "dative"])
    assert (full["unknown"], empty["english"]) == (["kekiriya"], "")


@pytest.mark.parametrize(
    ("data", "arguments", "message"),
    [
        (b"", ["--system", "quantum"], 'no system "quantum"'),
        (b"", ["missing.txt"], "Cannot read missing.txt"),
        (b"potha\n" + b"a" * (service.MAX_LENGTH + 1), ["--system", "lemmas"], "Line 2: The text has"),
        (b"potha\n" + "පොත පොත".encode()[:-1], ["--system", "lemmas"], "line 2 is not valid UTF-8"),
    ],
    ids=["system", "file", "length", "encoding"],
)
def test_a_mistake_is_named(run, data, arguments, message):
    with pytest.raises(CommandError, match=message):
        run(data, *arguments)


def test_without_the_word_index_it_points_to_setup(run, settings, tmp_path):
    settings.CACHE_DIR = tmp_path
    with pytest.raises(CommandError, match='Run the "setup" command'):
        run(b"potha")


def test_correct_repairs_each_line_with_the_phrases_of_a_file(run, tmp_path):
    phrases = tmp_path / "english.txt"
    phrases.write_text("We went to the temple yesterday.\nThey went to the temple.\n")
    lines = run(b"We went to the tempel yesterday.\n\n", "--phrases", str(phrases), command="correct")
    assert lines == ["we went to the temple yesterday.", ""]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [([], "no phrases yet"), (["--phrases", "missing.txt"], "Cannot read missing.txt")],
)
def test_correct_needs_phrases(run, arguments, message):
    with pytest.raises(CommandError, match=message):
        run(b"Hello", *arguments, command="correct")
