"""Runs a stored model with CTranslate2."""

import math
import shutil
import tempfile
from functools import lru_cache
from pathlib import Path
from typing import Any

import ctranslate2
import numpy as np

from translation.engine.neural.model import MAX_DISTANCE, NeuralModel
from translation.engine.neural.vocabulary import END, KEEP, SEPARATOR, START, UNKNOWN

_MAX_CACHED = 4
_SHORTNESS_WEIGHT = 0.75  # chosen on dev
_MAX_SCORE_GAP = 0.25  # from the best output, in log probability a piece


class Decoder:
    """`cache` keeps the model in CTranslate2's own format, which may change between its versions."""

    def __init__(self, model: NeuralModel, cache: Path) -> None:
        folder = cache / f"neural-{model.name}-{ctranslate2.__version__}"
        if not folder.is_dir():
            _convert(model, folder)
        self._vocabulary = model.vocabulary
        self._translator = ctranslate2.Translator(str(folder), compute_type="int8", intra_threads=1)
        marks = (self._vocabulary.english.piece_to_id(f"▁{mark}") for mark in (KEEP, SEPARATOR))
        self._never = [[str(piece)] for piece in (START, UNKNOWN, *marks)]

    def decode(self, draft: str, typed: str, beam: int) -> list[str]:
        """The likeliest outputs, best first, and at most `beam` of them.

        One text at a time: padding a batch changes the rounding, and so now and then a word.
        """
        source = self._vocabulary.source(draft, typed)
        (result,) = self._translator.translate_batch(
            [list(map(str, source))],
            beam_size=beam,
            patience=2,
            num_hypotheses=beam,
            max_decoding_length=2 * len(source),
            return_scores=True,
            suppress_sequences=self._never,
        )
        outputs = [self._vocabulary.text(list(map(int, pieces))) for pieces in result.hypotheses]
        scores = {
            output: score - _shortness(output, draft)
            for output, score in reversed(list(zip(outputs, result.scores, strict=True)))
        }
        lowest = max(scores.values()) - _MAX_SCORE_GAP
        return sorted((output for output in scores if scores[output] >= lowest), key=lambda o: -scores[o])


def _shortness(output: str, draft: str) -> float:
    """The model's scores favour leaving a clause out, so being shorter than the draft has a cost."""
    share = (len(output) + 1) / (len(draft.replace(f"{KEEP} ", "")) + 1)
    return -_SHORTNESS_WEIGHT * min(math.log(share), 0)


@lru_cache(maxsize=2)  # a training is scored against the model in use
def decoder_of(model: NeuralModel, cache: Path) -> Decoder:
    return Decoder(model, cache)


def _convert(model: NeuralModel, folder: Path) -> None:
    from ctranslate2.specs import TransformerSpec

    shape = model.shape
    spec = TransformerSpec.from_config(
        (shape.encoder_layers, shape.decoder_layers), shape.heads, relative_attention_bias=True, rms_norm=True
    )
    embedding = model.weight("embedding.weight")
    spec.encoder.embeddings[0].weight = embedding
    english = embedding[: shape.english_pieces].copy()  # CTranslate2 quantizes in place
    spec.decoder.embeddings.weight = spec.decoder.projection.weight = english
    spec.decoder.scale_outputs = shape.width**-0.5
    _fill_stack(spec.encoder, model, "encoder")
    _fill_stack(spec.decoder, model, "decoder")
    # A piece is named by its number.
    spec.register_source_vocabulary(list(map(str, range(shape.pieces))))
    spec.register_target_vocabulary(list(map(str, range(shape.english_pieces))))
    spec.config.bos_token = spec.config.decoder_start_token = str(START)
    spec.config.eos_token, spec.config.unk_token = str(END), str(UNKNOWN)
    spec.validate()
    spec.optimize("int8")
    folder.parent.mkdir(parents=True, exist_ok=True)
    unfinished = Path(tempfile.mkdtemp(dir=folder.parent, prefix=".neural-"))
    try:
        spec.save(str(unfinished))
        unfinished.rename(folder)
    except OSError:
        if not folder.is_dir():  # else another process was quicker
            raise
    finally:
        shutil.rmtree(unfinished, ignore_errors=True)
    by_age = sorted(folder.parent.glob("neural-*"), key=lambda other: other.stat().st_mtime)
    for old in by_age[:-_MAX_CACHED]:
        shutil.rmtree(old, ignore_errors=True)


def _fill_stack(stack: Any, model: NeuralModel, name: str) -> None:
    stack.scale_embeddings = False
    stack.layer_norm.gamma = model.weight(f"{name}.norm.weight")
    for number, layer in enumerate(stack.layer):

        def weights(block: str, *parts: str, number: int = number) -> Any:
            return np.concatenate([model.weight(f"{name}.{block}.{number}.{part}.weight") for part in parts])

        own = layer.self_attention
        own.queries_scale = 1.0
        own.layer_norm.gamma = weights("attention", "norm")
        own.linear[0].weight = weights("attention", "query", "key_value")
        own.linear[1].weight = weights("attention", "out")
        own.relative_attention_bias = model.weight(f"{name}.positions.weight")
        own.relative_attention_max_distance = np.int32(MAX_DISTANCE)
        if name == "decoder":
            layer.attention.queries_scale = 1.0
            layer.attention.layer_norm.gamma = weights("cross_attention", "norm")
            for linear, part in zip(layer.attention.linear, ("query", "key_value", "out"), strict=True):
                linear.weight = weights("cross_attention", part)
        layer.ffn.layer_norm.gamma = weights("feed_forward", "norm")
        layer.ffn.linear_0.weight = weights("feed_forward", "up")
        layer.ffn.linear_1.weight = weights("feed_forward", "down")
