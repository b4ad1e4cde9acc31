"""The network in PyTorch, for training: T5's encoder and decoder (Raffel et al. 2020, arXiv:1910.10683)."""

import math

import torch
from torch import Tensor, nn
from torch.nn import functional

from translation.engine.neural.model import BUCKETS, MAX_DISTANCE, Shape
from translation.engine.neural.vocabulary import START


class Attention(nn.Module):
    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self.heads = shape.heads
        self.norm = nn.RMSNorm(shape.width, eps=1e-6)
        self.query = nn.Linear(shape.width, shape.width, bias=False)
        self.key_value = nn.Linear(shape.width, 2 * shape.width, bias=False)
        self.out = nn.Linear(shape.width, shape.width, bias=False)
        # T5 does not scale its attention scores, so its queries start small.
        self.query.weight.data *= (shape.width / shape.heads) ** -0.5

    def forward(self, states: Tensor, bias: Tensor, memory: Tensor | None = None) -> Tensor:
        states = self.norm(states)
        key, value = self.key_value(states if memory is None else memory).chunk(2, dim=-1)
        query, key, value = (
            part.unflatten(-1, (self.heads, -1)).transpose(1, 2) for part in (self.query(states), key, value)
        )
        weights = (query @ key.transpose(2, 3) + bias).softmax(dim=-1)
        return self.out((weights @ value).transpose(1, 2).flatten(2))  # type: ignore[no-any-return]


class FeedForward(nn.Module):
    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self.norm = nn.RMSNorm(shape.width, eps=1e-6)
        self.up = nn.Linear(shape.width, shape.inner_width, bias=False)
        self.down = nn.Linear(shape.inner_width, shape.width, bias=False)

    def forward(self, states: Tensor) -> Tensor:
        return self.down(self.up(self.norm(states)).relu_())  # type: ignore[no-any-return]


class Stack(nn.Module):
    """The encoder, or with `decodes` the decoder."""

    def __init__(self, shape: Shape, layers: int, decodes: bool, dropout: float) -> None:
        super().__init__()
        self.decodes = decodes
        self.positions = nn.Embedding(BUCKETS, shape.heads)
        self.attention = nn.ModuleList(Attention(shape) for _ in range(layers))
        self.cross_attention = nn.ModuleList(Attention(shape) for _ in range(layers if decodes else 0))
        self.feed_forward = nn.ModuleList(FeedForward(shape) for _ in range(layers))
        self.norm = nn.RMSNorm(shape.width, eps=1e-6)
        self.dropout = nn.Dropout(dropout)

    def forward(self, states: Tensor, padding: Tensor, memory: Tensor | None = None) -> Tensor:
        """`padding` is minus infinity at the source's padding, and 0 elsewhere."""
        places = torch.arange(states.shape[1])
        offsets = places[None, :] - places[:, None]
        bias = self.positions(self._buckets(offsets)).permute(2, 0, 1)
        bias = bias.masked_fill(offsets > 0, -math.inf) if self.decodes else bias + padding
        states = self.dropout(states)
        for layer, attention in enumerate(self.attention):
            states = states + self.dropout(attention(states, bias))
            if self.decodes:
                states = states + self.dropout(self.cross_attention[layer](states, padding, memory))
            states = states + self.dropout(self.feed_forward[layer](states))
        return self.norm(states)  # type: ignore[no-any-return]

    def _buckets(self, offsets: Tensor) -> Tensor:
        """Near words have a bucket each, and far ones share, on a log scale."""
        count = BUCKETS if self.decodes else BUCKETS // 2
        distance, exact = offsets.abs(), count // 2
        scaled = (distance.clamp(min=1) / exact).log() / math.log(MAX_DISTANCE / exact) * (count - exact)
        buckets = torch.where(distance < exact, distance, (exact + scaled.long()).clamp(max=count - 1))
        return buckets if self.decodes else torch.where(offsets > 0, buckets + count, buckets)


class Network(nn.Module):
    def __init__(self, shape: Shape, dropout: float = 0.0) -> None:
        super().__init__()
        self.shape = shape
        self.embedding = nn.Embedding(shape.pieces, shape.width)
        self.encoder = Stack(shape, shape.encoder_layers, False, dropout)
        self.decoder = Stack(shape, shape.decoder_layers, True, dropout)

    def forward(self, source: Tensor, target: Tensor) -> Tensor:
        """The scores of every English piece, at each place of the padded `target` that is not padding."""
        padding = torch.where(source == START, -math.inf, 0.0)[:, None, None, :]
        memory = self.encoder(self.embedding(source), padding)
        earlier = functional.pad(target[:, :-1], (1, 0), value=START)
        states = self.decoder(self.embedding(earlier), padding, memory)[target != START]
        english = self.embedding.weight[: self.shape.english_pieces]
        return functional.linear(states * self.shape.width**-0.5, english)
