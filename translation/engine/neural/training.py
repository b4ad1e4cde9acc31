"""The training loop. It saves its state as it goes, and carries on from there after it was killed."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from random import Random

import torch
from torch import Tensor
from torch.nn import functional
from torch.nn.utils.rnn import pad_sequence

from translation.engine.neural.examples import Example
from translation.engine.neural.model import NeuralModel, quantized
from translation.engine.neural.network import Network
from translation.engine.neural.vocabulary import START, Vocabulary

Encoded = tuple[list[int], list[int]]  # the pieces of a source and of its target
Batch = Sequence[Encoded]
_SECONDS_BETWEEN_CHECKPOINTS = 60


@dataclass(frozen=True)
class Schedule:
    learning_rate: float  # as a share of each matrix's own size, since T5's matrices differ a hundredfold
    warmup: float  # the share of the steps in which the rate rises; it then falls in a line to 0
    dropout: float
    label_smoothing: float


def network_of(model: NeuralModel, dropout: float = 0.0) -> Network:
    network = Network(model.shape, dropout)
    network.load_state_dict({name: torch.from_numpy(model.weight(name)) for name in network.state_dict()})
    return network


def with_weights(model: NeuralModel, network: Network) -> NeuralModel:
    weights = {name: tensor.numpy().copy() for name, tensor in network.state_dict().items()}
    return replace(model, weights=quantized(weights), name="")


def batches(examples: Sequence[Example], vocabulary: Vocabulary, pieces: int, random: Random) -> list[Batch]:
    """Batches of about so many source pieces, in random order. Like lengths go together, to save padding."""
    shuffled = [(vocabulary.source(e.marked_draft, e.typed), vocabulary.target(e.target)) for e in examples]
    random.shuffle(shuffled)
    found: list[list[Encoded]] = [[]]
    for example in sorted(shuffled, key=lambda pair: (len(pair[0]) // 3, len(pair[1]))):
        if len(found[-1]) * len(example[0]) >= pieces:
            found.append([])
        found[-1].append(example)
    return random.sample(found, len(found))


def loss_of(network: Network, batch: Batch, label_smoothing: float = 0.0) -> Tensor:
    """Summed over the target's pieces."""
    source, target = (
        pad_sequence(list(map(torch.tensor, side)), batch_first=True, padding_value=START)
        for side in zip(*batch, strict=True)
    )
    with torch.autocast("cpu", torch.bfloat16, enabled=_has_bfloat16()):
        scores = network(source, target)
    return functional.cross_entropy(
        scores.float(), target[target != START], reduction="sum", label_smoothing=label_smoothing
    )


def train(
    network: Network,
    steps: Sequence[Batch],
    schedule: Schedule,
    checkpoint: Path,
    after_step: Callable[[int, int], None],
) -> None:
    """One update for each batch. `checkpoint` must be named after the inputs, and the caller removes it."""
    groups = [
        {"params": [matrix], "size": max(matrix.detach().square().mean().sqrt().item(), 1e-3)}
        for matrix in network.parameters()
    ]
    optimizer = torch.optim.AdamW(groups, betas=(0.9, 0.98), eps=1e-9, weight_decay=0, fused=True)
    done, saved_at = _resume(checkpoint, network, optimizer), time.monotonic()
    usual_size = sum(len(target) for batch in steps for _, target in batch) / len(steps)
    for step in range(done, len(steps)):
        rising = (step + 1) / max(schedule.warmup * len(steps), 1)
        falling = (1 - step / len(steps)) / (1 - schedule.warmup)
        for group in optimizer.param_groups:
            group["lr"] = schedule.learning_rate * min(rising, falling) * group["size"]
        torch.manual_seed(step)  # so that a resumed run drops out the same units
        network.train()
        torch.autograd.backward(loss_of(network, steps[step], schedule.label_smoothing) / usual_size)
        optimizer.step()
        optimizer.zero_grad()
        if time.monotonic() - saved_at > _SECONDS_BETWEEN_CHECKPOINTS:
            _save(checkpoint, network, optimizer, step + 1)
            saved_at = time.monotonic()
        after_step(step + 1, len(steps))


def _has_bfloat16() -> bool:
    """Without the processor's own instructions, bfloat16 is slower than float32."""
    return bool(torch.cpu.get_capabilities().get("avx512_bf16"))


def _save(path: Path, network: Network, optimizer: torch.optim.Optimizer, step: int) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_suffix(".unfinished")
    torch.save(
        {"step": step, "network": network.state_dict(), "optimizer": optimizer.state_dict()}, unfinished
    )
    unfinished.replace(path)


def _resume(path: Path, network: Network, optimizer: torch.optim.Optimizer) -> int:
    if not path.exists():
        return 0
    state = torch.load(path, weights_only=True)
    network.load_state_dict(state["network"])
    optimizer.load_state_dict(state["optimizer"])
    return int(state["step"])
