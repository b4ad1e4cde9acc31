"""The table of tags, the grammar and the manual agree."""

import ast
from pathlib import Path

from translation.engine.types.tags import TAGS

ENGINE = Path(__file__).parent.parent
GRAMMAR = [path for part in ("syntax", "generation") for path in (ENGINE / part).glob("*.py")]
NODES = [node for path in GRAMMAR for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))]
TAG_READERS = ("has", "verb_has", "is_a", "governed_by", "in_sense", "_any")


def strings(nodes):
    return {node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)}


def called(node):
    return getattr(node.func, "attr", None) or getattr(node.func, "id", None)


def test_the_grammar_asks_only_for_declared_tags():
    calls = [node for node in NODES if isinstance(node, ast.Call) and called(node) in TAG_READERS]
    asked = {name for call in calls for name in strings(call.args) if name.islower()}
    assert len(asked) > 80
    assert asked - set(TAGS) == set()


def test_the_grammar_reads_every_declared_tag():
    penalties = (ENGINE / "data/penalties.tsv").read_text(encoding="utf-8")
    unread = {tag for tag in set(TAGS) - strings(NODES) if f"tag={tag}" not in penalties}
    assert unread == set()


def test_the_manual_gives_every_tag_its_meaning():
    manual = (ENGINE.parent.parent / "docs/lexicon.md").read_text(encoding="utf-8")
    rows = {tuple(line.strip("| ").split(" | ")[::2]) for line in manual.splitlines()}
    assert {(f"`{tag.name}`", tag.meaning) for tag in TAGS.values()} - rows == set()
