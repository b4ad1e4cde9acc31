"""Measure the imports, through the public commands.

python -m benchmarks.files DATA [public] [trip] [dictionary] [growth] [limits]
"""

import argparse
import csv
import json
import resource
import shutil
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import repeat
from pathlib import Path
from typing import TypeVar

from openpyxl.xml.constants import SHEET_MAIN_NS
from sacrebleu import corpus_chrf

from benchmarks.sites import MANAGE, Site
from translation.common.tabular import Sheet, read_table, write_table

T = TypeVar("T")

GRAMMAR = Path(__file__).resolve().parent.parent / "translation/engine/tests/sentences/grammar.tsv"
GROWTH_ROWS = 3000
SCALES = {"wmt21-xh-zu": "0-100", "wmt21-is-en": "0-100", "deepnlg": "1-7"}
CAPPED = (
    "import resource, runpy, sys; resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9));"
    "del sys.argv[0]; runpy.run_path(sys.argv[0], run_name='__main__')"
)
MEASURED = """
import resource, evaluation.files.imports
from django.core.management import call_command
before = resource.getrusage(resource.RUSAGE_SELF)
call_command(*{!r})
after = resource.getrusage(resource.RUSAGE_SELF)
print(sum(after[:2]) - sum(before[:2]), (after.ru_maxrss - before.ru_maxrss) / 1024)
"""


def new_site(folder: Path, command: str = "migrate") -> Site:
    site = Site(Path(tempfile.mkdtemp(dir=folder)))
    site.command(command)
    return site


def timed(work: Callable[..., T], *arguments: object) -> tuple[T, float, float]:
    """The result, the seconds on the clock, and the seconds of the child processes' CPU time."""
    clock, before = time.perf_counter(), resource.getrusage(resource.RUSAGE_CHILDREN)
    result = work(*arguments)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return result, time.perf_counter() - clock, cpu


def import_campaign(site: Site, folder: Path) -> list[str]:
    name = folder.name
    return [
        site.command("import_corpus", name, folder / "segments.tsv"),
        site.command("import_outputs", name, folder / "outputs.tsv"),
        site.command(
            "import_judgments", name, folder / "judgments.tsv", "--corpus", name, "--scale", SCALES[name]
        ),
    ]


def public(data: Path, folder: Path) -> None:
    """Every public file that holds a corpus, outputs or judgments, as it is."""
    site = new_site(folder)
    for name in SCALES:
        print(name, *map(str.strip, import_campaign(site, data / "judged" / name)))
    for path in sorted((data / "sinhala").glob("*.tsv")):
        if path.stem not in ("dictionary", "treebank") and not path.stem.startswith("comment_words"):
            print(path.name, site.command("import_corpus", path.stem, path), end="")
    path = data / "sinhala" / "post_edits_dev.tsv"
    print(path.name, site.command("import_outputs", path.stem, path, "--system", "mt"), end="")
    for path in sorted((data / "judged" / "agreement").glob("*.tsv")):
        scale = ["--scale", "1-6"] if path.stem == "cohen-irr-anxiety" else []
        print(path.name, site.command("import_judgments", path.stem, path, *scale), end="")
    print(
        "appraise_scores.csv",
        site.command("import_judgments", "a", data / "judged" / "appraise_scores.csv"),
        end="",
    )
    for name, system in json.loads(site.command("report", "--campaign", "a", "--json"))["systems"].items():
        human = system["human"]["adequacy"]
        print(f"  {name}: mean {human['mean']:.1f}, z {human['z']:.3f}, cluster {human['cluster']}")


def trip(data: Path, folder: Path) -> None:
    """Export a campaign, import it into a fresh site, and compare the two reports."""

    def figures(site: Site, name: str) -> object:
        report = json.loads(site.command("report", "--campaign", name, "--json"))
        return [report[key] for key in ("systems", "comparisons", "agreement", "signatures")]

    for name in ("wmt21-xh-zu", "deepnlg"):
        site = new_site(folder)
        import_campaign(site, data / "judged" / name)
        original = figures(site, name)
        site.command("export_corpus", name, "--output", folder / "corpus.csv")
        site.command("export_corpus", name, "--outputs", "--output", folder / "outputs.csv")
        for layout, file in (("sheet", folder / "sheet.xlsx"), ("long", folder / "long.csv")):
            site.command("export", name, "--layout", layout, "--whole", "--output", file)
            fresh = new_site(folder)
            if layout == "long":
                fresh.command("import_corpus", name, folder / "corpus.csv")
                fresh.command("import_outputs", name, folder / "outputs.csv")
            fresh.command("import_judgments", name, file, *["--corpus", name] * (layout == "long"))
            print(f"{name}, {layout}: the same report: {figures(fresh, name) == original}")


def translate(site: Site, sources: Iterable[str]) -> list[str]:
    return site.command(
        "translate", "--system", "hybrid", text="".join(f"{source}\n" for source in sources)
    ).split("\n")[:-1]


def dictionary(data: Path, folder: Path) -> None:
    """The dictionary's import, its effect on translations, and the enlarged lexicon's round trip."""
    flores, grammar = read_table(data / "sinhala" / "flores_dev.tsv").rows, read_table(GRAMMAR).rows
    flores = flores[len(flores) // 2 :]
    sources = [row["singlish"] for row in grammar] + [row["source"] for row in flores]

    def score(site: Site, when: str) -> list[str]:
        outputs = translate(site, sources)
        right = sum(text in row["english"].split(" | ") for text, row in zip(outputs, grammar, strict=False))
        chrf = corpus_chrf(outputs[len(grammar) :], [[row["reference"] for row in flores]]).score
        print(f"{when}: grammar {right} of {len(grammar)}; chrF {chrf:.2f} on {len(flores)} FLORES sentences")
        return outputs

    def lexemes(site: Site) -> set[tuple[str, ...]]:
        return set(map(tuple, csv.reader(site.command("export_lexicon").splitlines())))

    site = new_site(folder, "setup")
    curated = lexemes(site)
    score(site, "before")
    _, clock, cpu = timed(site.command, "import_lexicon", data / "sinhala" / "dictionary.tsv")
    print(
        f"import: {clock:.1f} s, {cpu:.1f} s of CPU; curated lexemes changed: {len(curated - lexemes(site))}"
    )
    outputs = score(site, "after")
    site.command("export_lexicon", "--output", folder / "lexicon.csv")
    fresh = new_site(folder, "setup")
    fresh.command("import_lexicon", folder / "lexicon.csv")
    same = sum(a == b for a, b in zip(translate(fresh, sources), outputs, strict=True))
    print(f"exported to a fresh site: {same} of {len(outputs)} translations are the same")


def growth_files(data: Path) -> Iterator[tuple[str, list[str], Callable[[int], Sheet]]]:
    """Each import with its file at a number of copies. A copy has ids of its own."""

    def copied(path: Path, column: str) -> Callable[[int], Sheet]:
        table = read_table(path)
        header, rows = [name for name, _ in table.columns], table.rows[:GROWTH_ROWS]

        def cells(copies: int) -> Iterator[list[str]]:
            for copy in range(copies):
                yield from ([row[name] + str(copy) * (name == column) for name in row] for row in rows)

        return lambda copies: Sheet(header, cells(copies))

    def wide(copies: int) -> Sheet:
        header = ["ID", *(f"Adequacy R{rater} [System {name}]" for rater in (1, 2) for name in "ABCDE")]
        return Sheet(
            header, ([n, *((n + k) % 5 + 1 for k in range(10))] for n in range(GROWTH_ROWS // 10 * copies))
        )

    judged, judgments = data / "judged", ["import_judgments", "j"]
    yield "Lexicon", ["import_lexicon"], copied(data / "sinhala" / "dictionary.tsv", "sinhala")
    yield "Corpus", ["import_corpus", "c"], copied(data / "sinhala" / "post_edits_train.tsv", "id")
    yield (
        "Long",
        [*judgments, "--scale", "0-100"],
        copied(judged / "wmt21-is-en" / "judgments.tsv", "id"),
    )
    yield "Wide", judgments, wide
    yield "MQM", judgments, copied(judged / "mqm-ted-ende" / "mqm_ted_ende.tsv", "segid")
    yield (
        "Ranking",
        judgments,
        copied(judged / "rank-wmt16-deu-eng" / "wmt16.deu-eng.csv", "srcindex"),
    )


def growth(data: Path, folder: Path) -> None:
    """CPU time and peak memory for ten times the rows, without what Django takes to start."""
    empty = new_site(folder)
    for name, command, sheet in growth_files(data):
        costs = []
        for copies in (1, 10):
            (folder / "rows.csv").write_bytes(b"".join(write_table(sheet(copies))))
            site = Site(Path(shutil.copytree(empty.folder, folder / f"{name}-{copies}")))
            code = MEASURED.format([*command, str(folder / "rows.csv")])
            costs.append([float(cost) for cost in site.command("shell", "--command", code).split()[-2:]])
        (seconds, memory), (more_seconds, more_memory) = costs
        print(
            f"{name}: {sum(1 for _ in sheet(1).rows):,} rows {seconds:.1f} s and {memory:.0f} MB; tenfold "
            f"{more_seconds / seconds:.1f} times the time and {more_memory / memory:.1f} times the memory"
        )


def workbook_with(path: Path, start: str, piece: str, times: int, end: str) -> None:
    path.write_bytes(b"".join(write_table(Sheet(["source"], []), "xlsx")))
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist() if "sheet1" not in name}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
        with archive.open("xl/worksheets/sheet1.xml", "w") as sheet:
            sheet.write(f'<worksheet xmlns="{SHEET_MAIN_NS}">{start}'.encode())
            sheet.writelines(repeat((piece * 1000).encode(), times // 1000))
            sheet.write(f"{end}</worksheet>".encode())


def limits(data: Path, folder: Path) -> None:
    """Files past each limit, under a cap of 1 GB on the address space."""
    texts = {
        "size.csv": ("source\n", "a sentence\n", 6_000_000),
        "rows.csv": ("source\n", "ම\n", 10_000_000),
        "lines.txt": ("", "a\n", 20_000_000),
        "cells.csv": ("source" + ",x" * 99 + "\n", "ම," * 99 + "ම\n", 100_000),
        "cell.csv": ("source\n😀", "a", 45_000_000),
        "columns.csv": ("source", ",x", 1_000_000),
        "values.json": ("[", "{},", 15_000_000),
        "nesting.json": ("", "[", 1_000_000),
        "rows.jsonl": ("", '{"source": "a"}\n', 2_000_000),
        "nesting.tmx": ("", "<tmx>", 1_000_000),
        "elements.tmx": ("<tmx>", "<tu/>", 9_000_000),
        "entity.tmx": ('<!DOCTYPE tmx [<!ENTITY a "b">]><tmx>', "&a;", 1_000_000),
    }
    for name, (start, piece, times) in texts.items():
        (folder / name).write_text(start + piece * times, encoding="utf-8")
    workbook_with(folder / "unpacked.xlsx", "", " " * 100, 20_000_000, "")
    workbook_with(
        folder / "rows.xlsx", "<sheetData>", "<row><c><v>1</v></c></row>", 2_000_000, "</sheetData>"
    )
    workbook_with(folder / "row.xlsx", "<sheetData><row>", "<c/>", 40_000_000, "</row></sheetData>")
    site = replace(new_site(folder), program=(sys.executable, "-c", CAPPED, MANAGE[1]))
    for name in (*texts, "unpacked.xlsx", "rows.xlsx", "row.xlsx"):
        result, _, cpu = timed(site.attempt, "import_corpus", "c", folder / name)
        print(f"{cpu:4.1f} s  {result.stderr.strip().splitlines()[-1]}")


def main() -> None:
    parts = {part.__name__: part for part in (public, trip, dictionary, growth, limits)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds sinhala/ and judged/")
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(parts)} (default: all)")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(parts):
        parser.error(f"there is no part {unknown.pop()}")
    for name in options.parts or parts:
        with tempfile.TemporaryDirectory(prefix="sinmt-files-") as folder:
            parts[name](options.data, Path(folder))


if __name__ == "__main__":
    main()
