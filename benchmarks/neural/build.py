"""Trains the shipped model: python -m benchmarks.neural.build DATA WORK [--settings FILE]

WORK is a folder for the drafts, the checkpoint and the result: weights.npz and sources.bin,
which go in translation/engine/neural/data. Run it again to carry on.
"""

import argparse
import json
import time
import tomllib
from collections.abc import Sequence
from dataclasses import astuple, replace
from functools import cached_property
from pathlib import Path
from random import Random
from typing import Any

import torch

from benchmarks.data import read_rows, shipped_lexicon
from benchmarks.neural.start import Start, first_network
from translation.common.fingerprint import fingerprint
from translation.engine import Analyser, Resources, WordCounts, build_index
from translation.engine.neural.examples import (
    Example,
    Variations,
    example_of,
    joined,
    known_words,
    with_typing_noise,
)
from translation.engine.neural.masking import placeholders_in
from translation.engine.neural.model import NeuralModel
from translation.engine.neural.network import Network
from translation.engine.neural.shipped import SOURCES, WEIGHTS, chat_pairs
from translation.engine.neural.training import (
    Batch,
    Schedule,
    batches,
    loss_of,
    network_of,
    train,
    with_weights,
)
from translation.engine.systems import translate

Pair = tuple[str, str]


class Drafts:
    """The rules' drafts, kept in a file so that a resumed run trains on the same examples."""

    def __init__(self, work: Path) -> None:
        self.work, self.lexicon = work, shipped_lexicon()

    @cached_property
    def resources(self) -> Resources:
        build_index(self.work / "word-counts")
        return Resources(Analyser(self.lexicon, WordCounts(self.work / "word-counts")))

    def examples(self, name: str, pairs: Sequence[Pair]) -> list[Example]:
        path = self.work / f"{name}.json"
        if not path.exists():
            made = (
                example_of(translate("rules", typed, self.resources), english) for typed, english in pairs
            )
            path.write_text(json.dumps([astuple(example) for example in made if example], default=sorted))
        rows = json.loads(path.read_text())
        return [
            Example(draft, typed, target, frozenset(kept), shared)
            for draft, typed, target, kept, shared in rows
        ]


def _dev_loss(network: Network, dev: Sequence[Batch]) -> float:
    network.eval()
    with torch.no_grad():
        return sum(loss_of(network, b).item() for b in dev) / sum(len(t) for b in dev for _, t in b)


def build(data: Path, work: Path, settings: dict[str, Any]) -> None:
    rows = read_rows(data / "sinhala" / "comments.tsv")
    comments = {
        s: [(r["singlish"], r["reference"]) for r in rows if r["split"] == s] for s in ("train", "dev")
    }
    chat = chat_pairs()
    drafts = Drafts(work)
    own = (
        drafts.examples("comments", comments["train"])
        + drafts.examples("chat", chat) * settings["chat_repeats"]
    )
    torch.manual_seed(settings["seed"])
    schedule = Schedule(**settings["schedule"])
    if not (work / "start.npz").exists():
        network, english, typed = first_network(Start(**settings["start"]), own, schedule.dropout)
        arrays = {name: tensor.numpy() for name, tensor in network.state_dict().items()}
        (work / "start.npz").write_bytes(
            NeuralModel(network.shape, english, typed, arrays, frozenset()).to_bytes()
        )
    start = NeuralModel.from_bytes((work / "start.npz").read_bytes())
    network, vocabulary = network_of(start, schedule.dropout), start.vocabulary
    variations = Variations(own, drafts.lexicon)
    steps: list[Batch] = []
    for epoch in range(settings["epochs"]):
        random = Random(f"{settings['seed']} {epoch}")
        pairs = comments["train"] + chat
        noisy = random.sample(pairs, round(len(pairs) * settings["noise_rate"]) if epoch else 0)
        noisy = [(with_typing_noise(source, random), reference) for source, reference in noisy]
        examples = random.sample(own, len(own) - len(noisy)) + drafts.examples(f"noisy-{epoch}", noisy)
        examples = [variations.varied(example, random, settings["swap_rate"]) for example in examples]
        plain = [example for example in examples if not placeholders_in(example.draft)]
        for _ in range(round(len(own) * settings["join_rate"])):
            examples.append(
                joined([random.choice(examples), *random.sample(plain, random.randint(1, 2))], random)
            )
        steps += batches(examples, vocabulary, settings["batch_pieces"], random)
    steps = steps[: settings.get("max_steps")]
    dev = batches(drafts.examples("dev", comments["dev"]), vocabulary, settings["batch_pieces"], Random(0))
    seen = sorted({fingerprint(typed) for typed, _ in comments["train"] + chat})
    (work / SOURCES.name).write_bytes(bytes.fromhex("".join(seen)))
    untrained = replace(start, known_words=known_words(own))

    def report(done: int, total: int) -> None:
        if done % settings.get("report_every", 250) == 0 or done == total:
            pairs, minutes = sum(map(len, steps[:done])), time.process_time() / 60
            loss = _dev_loss(network, dev)
            print(
                f"step {done}/{total}\t{pairs} pairs\t{minutes:.1f} CPU min\tdev loss {loss:.3f}", flush=True
            )
            (work / WEIGHTS.name).write_bytes(with_weights(untrained, network).to_bytes())

    train(network, steps, schedule, work / "checkpoint.pt", report)
    (work / "checkpoint.pt").unlink(missing_ok=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("work", type=Path)
    parser.add_argument("--settings", type=Path, default=Path(__file__).with_name("settings.toml"))
    options = parser.parse_args()
    options.work.mkdir(parents=True, exist_ok=True)
    build(options.data, options.work, tomllib.loads(options.settings.read_text()))
