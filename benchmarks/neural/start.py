"""The model before training: T5 cut down to fit, with new pieces for the typed text."""

import io
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from huggingface_hub import hf_hub_download
from safetensors.torch import load_file
from sentencepiece import SentencePieceProcessor, SentencePieceTrainer, sentencepiece_model_pb2
from torch import Tensor

from translation.engine.alignment.em import IbmModel
from translation.engine.neural.examples import Example
from translation.engine.neural.model import Shape
from translation.engine.neural.network import Network
from translation.engine.neural.vocabulary import SYMBOLS, Vocabulary

_T5_SHAPE = 512, 2048, 8
_SMALL_SHAPE = 256, 1024, 4
_FIRST_SENTINEL = 32099  # T5's own placeholders are numbered down from here


@dataclass(frozen=True)
class Start:
    base: str
    encoder_layers: list[int]
    decoder_layers: list[int]
    english_pieces: int
    typed_pieces: int


def first_network(start: Start, examples: Sequence[Example], dropout: float) -> tuple[Network, bytes, bytes]:
    """With its English and typed SentencePiece models."""
    typed = learned_pieces([example.typed for example in examples], start.typed_pieces)
    english_texts = [text for example in examples for text in (example.draft, example.target)]
    if start.base:
        english, rows = _cut_pieces(_base_file(start, "spiece.model"), english_texts, start.english_pieces)
    else:
        english = learned_pieces(english_texts, start.english_pieces)
    vocabulary = Vocabulary(english, typed)
    layers = len(start.encoder_layers), len(start.decoder_layers)
    shape = Shape(
        *(_T5_SHAPE if start.base else _SMALL_SHAPE), *layers, vocabulary.english_size, vocabulary.size
    )
    network = Network(shape, dropout)
    if start.base:
        base = load_file(_base_file(start, "model.safetensors"))
        embedding = base["shared.weight"][rows]
        weights = {
            "embedding.weight": torch.cat([embedding, _typed_embedding(embedding, vocabulary, examples)])
        }
        weights |= _stack(base, "encoder", start.encoder_layers) | _stack(
            base, "decoder", start.decoder_layers
        )
        network.load_state_dict(weights)
    return network, english, typed


def _base_file(start: Start, name: str) -> Path:
    return Path(start.base, name) if Path(start.base).is_dir() else Path(hf_hub_download(start.base, name))


def learned_pieces(texts: Sequence[str], size: int) -> bytes:
    stream = io.BytesIO()
    SentencePieceTrainer.train(
        sentence_iterator=iter(texts),
        model_writer=stream,
        vocab_size=size,
        hard_vocab_limit=False,
        character_coverage=1.0,
        normalization_rule_name="identity",
        user_defined_symbols=[f"{space}{symbol}" for symbol in SYMBOLS for space in ("▁", "")],
        pad_id=0,
        eos_id=1,
        unk_id=2,
        bos_id=-1,
        minloglevel=2,
    )
    return stream.getvalue()


def _cut_pieces(path: Path, texts: Sequence[str], size: int) -> tuple[bytes, list[int]]:
    """T5's pieces that the texts use most, then its commonest others. Also gives their rows in T5."""
    processor = SentencePieceProcessor(model_file=str(path))
    model = sentencepiece_model_pb2.ModelProto.FromString(path.read_bytes())  # type: ignore[attr-defined]
    used = Counter(piece for text in texts for piece in processor.encode(text))
    plain = [row for row, piece in enumerate(model.pieces) if piece.piece.lstrip("▁").isascii()]
    # Every letter stays, so that any name can be spelt.
    needed = {row for row in plain if row < 3 or len(model.pieces[row].piece) == 1}
    rows = sorted(sorted(plain, key=lambda row: (row not in needed, -min(used[row], 2), row))[:size])
    pieces = [model.pieces[row].SerializeToString() for row in rows]
    del model.pieces[:]
    for piece in pieces:
        model.pieces.add().ParseFromString(piece)
    for number, symbol in enumerate(SYMBOLS):
        for space in ("▁", ""):
            model.pieces.add(piece=space + symbol, score=0)
            rows.append(_FIRST_SENTINEL - 2 * number - len(space))
    return model.SerializeToString(), rows


def _typed_embedding(english: Tensor, vocabulary: Vocabulary, examples: Sequence[Example]) -> Tensor:
    """A typed piece starts as the mean of the English pieces that IBM Model 1 links it with."""
    typed = [np.array(vocabulary.typed.encode(example.typed)) for example in examples]
    targets = [np.array(vocabulary.target(example.target)) for example in examples]
    alignment = IbmModel(typed, targets)
    for _ in range(5):
        alignment.improve(positions=False)
    links = np.zeros((len(vocabulary.typed), len(english)), np.float32)
    for source, target, chances in zip(typed, targets, alignment.links(), strict=True):
        np.add.at(links, (source[None, :], target[:, None]), chances**2)
    mean = english.mean(dim=0)
    rows = torch.from_numpy(links) @ (english - mean) + torch.randn(len(links), len(mean))
    rows *= (english - mean).norm(dim=1).median() / rows.norm(dim=1, keepdim=True)
    # All share one offset, by which the model can tell them from English.
    return mean + 0.8 * rows + 0.3 * english.std() * torch.randn(len(mean))


def _stack(base: dict[str, Tensor], stack: str, layers: list[int]) -> dict[str, Tensor]:
    first = f"{stack}.block.0.layer.0.SelfAttention"
    weights = {
        "positions": base[f"{first}.relative_attention_bias.weight"],
        "norm": base[f"{stack}.final_layer_norm.weight"],
    }
    blocks = {
        "attention": "SelfAttention",
        "cross_attention": "EncDecAttention",
        "feed_forward": "DenseReluDense",
    }
    if stack == "encoder":
        del blocks["cross_attention"]
    for new, old in enumerate(layers):
        for number, (block, t5_block) in enumerate(blocks.items()):
            prefix = f"{stack}.block.{old}.layer.{number}"
            weights[f"{block}.{new}.norm"] = base[f"{prefix}.layer_norm.weight"]
            parts = {"query": ["q"], "key_value": ["k", "v"], "out": ["o"]}
            for part, names in ({"up": ["wi"], "down": ["wo"]} if block == "feed_forward" else parts).items():
                weights[f"{block}.{new}.{part}"] = torch.cat(
                    [base[f"{prefix}.{t5_block}.{n}.weight"] for n in names]
                )
    return {f"{stack}.{name}.weight": tensor for name, tensor in weights.items()}
