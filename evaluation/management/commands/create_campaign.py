from argparse import ArgumentParser
from dataclasses import replace
from pathlib import Path
from typing import Any

from django.conf import settings

from evaluation.campaigns import Design, create_campaign
from evaluation.campaigns.links import rater_link
from evaluation.campaigns.roster import Roster, read_roster
from evaluation.models import Campaign
from translation.common.tabular import Source, parse_choices
from translation.corpus.models import Corpus, Split
from translation.management.base import SinmtCommand


class Command(SinmtCommand):
    help = "Plan a campaign's work, and print each rater's name and link."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("name")
        add("--corpus", required=True)
        add(
            "--system",
            action="extend",
            nargs="+",
            default=[],
            metavar="NAME",
            help="default: every system that has translated the corpus",
        )
        people = parser.add_mutually_exclusive_group()
        people.add_argument("--raters", type=int, default=Design.raters, metavar="N", help="default: 3")
        people.add_argument(
            "--names", type=Path, metavar="FILE", help="a name a line, or a table with a name column"
        )
        add("--column", action="append", metavar="HEADER=ROLE", help="of --names: name, or ignore")
        add("--header-row", type=int, metavar="N", help="of --names: the header's row, or 0 for none")
        add("--encoding", default="", help="of --names, where the file does not tell")
        add("--worksheet", default="", help="of --names")
        add("--per-item", type=int, metavar="K", help="different raters for each item; default: 2")
        add("--protocol", choices=Campaign.Protocol.values, default=Design.protocol, help="default: scales")
        add("--by-document", action="store_true", help="sample, assign and show whole documents")
        add("--side-by-side", action="store_true", help="show a sentence's outputs together, as ranking does")
        add("--scale", default="", help="1-5 (the default; 0-100 for esa), 1-7, ..., or 0-100 for a slider")
        add("--split", choices=Split.values, default="", help="default: the whole corpus")
        add(
            "--sample",
            type=int,
            metavar="N",
            help="draw this many sentences, in whole documents if by document",
        )
        add("--seed", type=int, help="for the sample and the plan; default: a random one")
        add("--merge-identical", action="store_true", help="rate identical outputs once, for each system")
        add("--controls", type=int, default=0, metavar="N", help="hidden controls per 100 items")
        add("--fluency-first", action="store_true", help="ask for fluency on the translation alone")
        add("--hide-source", action="store_true")
        add("--hide-references", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        corpus = Corpus.named(options["corpus"])
        notices: list[str] = []
        design = _design(options, _roster(options, notices))
        with self.progress("Translating") as progress:
            campaign = create_campaign(options["name"], corpus, design, progress=progress, warnings=notices)
        for notice in notices:
            self.say(notice)
        raters = list(campaign.raters.all())
        most = max(rater.total for rater in raters)
        self.say(f'Created "{campaign}": up to {most:,} items for each rater, from seed {campaign.seed}.')
        for rater in raters:
            self.stdout.write(f"{rater.name}\t{rater_link(rater, settings.SITE_URL)}")


def _roster(options: dict[str, Any], notices: list[str]) -> Roster:
    if not options["names"]:
        return Roster()
    choices = {"columns": parse_choices(options["column"]), "header_row": options["header_row"]}
    source = Source.from_path(options["names"], options["encoding"], options["worksheet"], **choices)
    return read_roster(source, notices)


def _design(options: dict[str, Any], roster: Roster) -> Design:
    design = Design(
        systems=options["system"],
        raters=0 if options["names"] else options["raters"],
        names=roster.names,
        detail_columns=roster.columns,
        details=roster.details,
        per_item=options["per_item"],
        protocol=options["protocol"],
        by_document=options["by_document"],
        side_by_side=options["side_by_side"],
        scale=options["scale"],
        split=options["split"],
        sample=options["sample"],
        merge_identical=options["merge_identical"],
        control_rate=options["controls"],
        show_source=not options["hide_source"],
        show_references=not options["hide_references"],
        fluency_first=options["fluency_first"],
    )
    return design if options["seed"] is None else replace(design, seed=options["seed"])
