"""Times the first translation after a lexeme is saved, with a large dictionary imported, beside 1.0.0.

python -m benchmarks.analyser.saving DATA OLD
"""

import argparse
import json
import statistics
import sys
import tempfile
from pathlib import Path

from benchmarks.sites import MANAGE, Site

PROBE = Path(__file__).with_name("probe.py")


def measure(name: str, program: tuple[str, ...], dictionary: Path) -> float:
    with tempfile.TemporaryDirectory() as folder:
        site = Site(Path(folder), program=program)
        site.command("setup", "--no-links")
        site.command("import_lexicon", dictionary)
        output = site.command("shell", "-c", f"import runpy; runpy.run_path({str(PROBE)!r})")
    found = json.loads(output.splitlines()[-1])
    median: float = statistics.median(found["saves"])
    print(
        f"| {name} | {found['lexemes']:,} | {found['first']:.2f} | {median:.3f} | {max(found['saves']):.3f} |"
    )
    return median


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds sinhala/")
    parser.add_argument("old", type=Path, help="a checkout of 1.0.0")
    arguments = parser.parse_args()
    dictionary = (arguments.data / "sinhala" / "dictionary.tsv").resolve()
    print("| CPU seconds | lexemes | in a new process | after a save, median | slowest |")
    print("| --- " * 5 + "|")
    old = measure("1.0.0", (sys.executable, str(arguments.old.resolve() / "manage.py")), dictionary)
    new = measure("now", MANAGE, dictionary)
    print(f"\nAfter a save: {new / old:.3f} of 1.0.0's time")


if __name__ == "__main__":
    main()
