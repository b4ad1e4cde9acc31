"""Write `fixtures/lexicon/places.tsv` from a table of places with the columns `sinhala` and `english`.

    python -m benchmarks.places DATA/sinhala/places.tsv word-counts

The table is Maduka Jayalath's list of Sri Lanka's provinces, districts and towns (MIT licence). Many villages
are named by a common word, so a name is left out where the rest of the lexicon has that form, in Sinhala or
in Latin letters. So is a name that the word counts lack: it is misspelt, or too rare to risk a wrong match.
"""

import argparse
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from benchmarks.data import Row, read_rows
from translation.common.resources import FIXTURE_DIR
from translation.engine.morphology import generate
from translation.engine.transliteration.counts import WordCounts, build_index
from translation.engine.transliteration.letters import romanize
from translation.engine.types.lexicon import Lexicon
from translation.engine.types.notation import parse_lexeme

TARGET = FIXTURE_DIR / "lexicon" / "places.tsv"
HEADER = ("sinhala", "pos", "english", "inflection", "animacy", "tags", "forms", "spellings")
SINHALA_NAME = re.compile("[\u0d80-\u0dff\u200d]+( [\u0d80-\u0dff\u200d]+)?")
# Shorter names are too easily confused with a loosely typed word.
ENGLISH_NAME = re.compile("[A-Z][A-Za-z ]{6,}")


def taken_forms(lexicon: Lexicon) -> set[str]:
    forms = {form for lexeme in lexicon for form, _ in generate(lexeme, lexicon)}
    listed = {text for lexeme in lexicon for text in (lexeme.sinhala, lexeme.english, *lexeme.spellings)}
    return {text.lower() for text in (*forms, *listed, *map(romanize, forms))}


def place_rows(places: Iterable[Row], taken: set[str]) -> Iterator[tuple[str, ...]]:
    seen = set(taken)
    for place in places:
        sinhala, english = place["sinhala"].strip(), place["english"].strip()
        names = {sinhala, english.lower()}
        if SINHALA_NAME.fullmatch(sinhala) and ENGLISH_NAME.fullmatch(english) and seen.isdisjoint(names):
            seen |= names
            inflection = "putuwa" if sinhala.endswith(("ය", "ව")) else "name"
            yield sinhala, "PROPN", english, inflection, "", "place", "", english.lower()


def main() -> None:
    parser = argparse.ArgumentParser(description="Write the lexicon's file of places.")
    parser.add_argument("places", type=Path, help="a TSV with the columns sinhala and english")
    parser.add_argument("counts", type=Path, help="the index of word counts; it is built if it is missing")
    arguments = parser.parse_args()
    build_index(arguments.counts)
    counts = WordCounts(arguments.counts)
    places = read_rows(arguments.places)
    attested = [place for place in places if all(map(counts.count, place["sinhala"].split()))]
    others = [path for path in sorted(TARGET.parent.glob("*.tsv")) if path != TARGET]
    lexicon = Lexicon(parse_lexeme(row) for path in others for row in read_rows(path))
    rows = sorted(place_rows(attested, taken_forms(lexicon)))
    TARGET.write_text("".join("\t".join(row) + "\n" for row in (HEADER, *rows)), encoding="utf-8")
    print(f"Wrote {len(rows)} of {len(places)} places to {TARGET}.")


if __name__ == "__main__":
    main()
