"""Hold the report to published results, and measure its speed.

python -m benchmarks.reports DATA/judged [PART ...]
"""

import argparse
import sys
import tempfile
from pathlib import Path

from benchmarks.reports import calibration, growth, power, protocols, published, speed
from benchmarks.reports.judged import Judged
from benchmarks.sites import Site

PARTS = {
    "published": published.campaigns,
    "agreement": published.agreement_tables,
    "shuffled": published.shuffled_rows,
    "spans": protocols.spans,
    "rankings": protocols.rankings,
    "metrics": protocols.meta_evaluation,
    "calibration": calibration.simulate,
    "power": power.simulate,
    "speed": speed.against_sacrebleu,
    "systems": speed.many_systems,
    "growth": growth.pages,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("judged", type=Path, help="the folder of public judged data")
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)} (default: all)")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"there is no part {unknown.pop()}")
    missed = 0
    with tempfile.TemporaryDirectory(prefix="sinmt-reports-") as folder:
        judged = Judged(options.judged, Site(Path(folder) / "site"))
        judged.site.command("migrate")
        for part in options.parts or PARTS:
            for result in PARTS[part](judged):
                mark = {True: "ok", False: "MISS", None: ""}[None if result.met is None else bool(result.met)]
                print(f"{mark:4} {result.name}: {result.found}", flush=True)
                missed += mark == "MISS"
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main())
