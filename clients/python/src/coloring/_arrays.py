"""Work on NumPy arrays, with no Python loop over their elements. Only an array's arrival imports NumPy."""

from __future__ import annotations

import importlib
from typing import Any

_SPARE_SLOTS = 1000
"""Added to a hash table's size, so that the last few keys do not collide again and again."""
_MOST_DECIMALS = 15


def numpy() -> Any:
    return importlib.import_module("numpy")


def is_array(value: object) -> bool:
    return hasattr(value, "__array_interface__")


def is_numeric(array: Any) -> bool:
    return array.dtype.kind in "biuf"


def interleave(first: Any, second: Any) -> Any:
    """first[0], second[0], first[1], second[1] and so on."""
    return numpy().column_stack((first, second)).ravel()


def number_values(values: Any) -> tuple[list[Any], Any]:
    """Returns the distinct numbers in the order of their first appearance, and each value's place among them."""
    np = numpy()
    if values.dtype.kind == "f":
        # Adding zero turns -0.0 into 0.0, so that equal floats have equal bits.
        keys = (values.astype(np.float64) + 0.0).view(np.int64)
    else:
        keys = values.astype(np.int64, copy=False)
    positions = np.arange(len(keys), dtype=np.int32 if len(keys) < 2**31 else np.int64)
    first = _first_positions(keys, positions)
    firsts = np.flatnonzero(first == positions)
    # Fresh memory costs more than the work on it, so this array is used again.
    places = positions
    places[firsts] = np.arange(len(firsts))
    return values[firsts].tolist(), places[first]


def to_doubles(values: Any) -> Any:
    """Short floats become the decimals that they stand for: 0.1, and not 0.10000000149. Masked entries become NaN."""
    np = numpy()
    doubles = np.ma.filled(values.astype(np.float64, copy=False), np.nan)
    if values.dtype.kind != "f" or values.dtype.itemsize >= 8:
        return doubles
    inexact = np.flatnonzero(doubles != doubles.round())
    for decimals in range(1, _MOST_DECIMALS + 1):
        rounded = doubles[inexact].round(decimals)
        fits = rounded.astype(values.dtype) == values[inexact]
        doubles[inexact[fits]] = rounded[fits]
        inexact = inexact[~fits]
    return doubles


def varints(numbers: Any) -> bytes:
    """Protobuf's encoding of numbers from 0. It lets short ones be padded, so all get the same width."""
    width = max((int(numbers.max(initial=0)).bit_length() + 6) // 7, 1)
    encoded = numpy().empty((len(numbers), width), "uint8")
    for place in range(width):
        continues = 0x80 if place < width - 1 else 0
        encoded[:, place] = (numbers >> (7 * place)) & 0x7F | continues
    return encoded.tobytes()


def double_bytes(values: Any) -> bytes:
    """Protobuf's encoding of doubles."""
    return values.astype("<f8", copy=False).tobytes()


def decimal_pairs(numbers: Any) -> bytes:
    """Lines of two numbers from 1, padded with spaces to the same width."""
    np = numpy()
    width = len(str(numbers.max(initial=0)))
    text = np.empty((len(numbers), width + 1), "uint8")
    for place in reversed(range(width)):
        text[:, place] = np.where(numbers > 0, numbers % 10 + ord("0"), ord(" "))
        numbers = numbers // 10
    text[0::2, width] = ord(" ")
    text[1::2, width] = ord("\n")
    return text.tobytes()


def _first_positions(keys: Any, positions: Any) -> Any:
    """Where each key first appears. A hash table does this several times as fast as `numpy.unique`, which sorts.

    Each slot goes to the first key that falls in it. Keys that lost their slot to another meet again in a new table.
    """
    np = numpy()
    size = (len(keys) + _SPARE_SLOTS) | 1
    keys_are_slots = 0 <= keys.min(initial=0) and keys.max(initial=0) < size
    slots = keys if keys_are_slots else keys % size
    table = np.empty(size, positions.dtype)
    # Of several writes to one slot the last stays, so they go backwards.
    table[slots[::-1]] = positions[::-1]
    first = table[slots]
    if not keys_are_slots:
        displaced = np.flatnonzero(keys[first] != keys)
        first[displaced] = displaced[_first_positions(keys[displaced], positions[:len(displaced)])]
    return first
