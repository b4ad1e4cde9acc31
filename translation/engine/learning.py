"""What the learned models share: the shape of their training data, and their stored form."""

import io
import json
import zipfile
import zlib
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from translation.common.errors import UserError

Pair = tuple[str, Sequence[str]]  # a source sentence and its references


class ModelError(UserError):
    """A model cannot be trained or read; the message names the cause."""


def usable_pairs(pairs: Iterable[Pair]) -> list[Pair]:
    """The pairs that have a source and a reference, without their blank references."""
    filled = ((source, [text for text in references if text.strip()]) for source, references in pairs)
    usable: list[Pair] = [
        (source, references) for source, references in filled if source.strip() and references
    ]
    if not usable:
        raise ModelError("There is nothing to train on: the train split has no sentence with a reference.")
    return usable


def pack(kind: str, header: Mapping[str, Any], arrays: Mapping[str, NDArray[Any]]) -> bytes:
    """A NumPy archive with a JSON header. Unlike a pickle, it cannot run code when it is read."""
    text = json.dumps({"kind": kind, **header}).encode()
    stream = io.BytesIO()
    np.savez_compressed(stream, allow_pickle=False, header=np.frombuffer(text, np.uint8), **arrays)
    return stream.getvalue()


def unpack(kind: str, data: bytes) -> tuple[dict[str, Any], dict[str, NDArray[Any]]]:
    problem = f"The stored {kind} is damaged, or comes from another version. Train it again."
    try:
        with np.load(io.BytesIO(data), allow_pickle=False) as archive:
            arrays = dict(archive)
        header = json.loads(arrays.pop("header").tobytes())
    except (OSError, EOFError, KeyError, ValueError, zipfile.BadZipFile, zlib.error) as error:
        raise ModelError(problem) from error
    if header.get("kind") != kind:
        raise ModelError(problem)
    return header, arrays
