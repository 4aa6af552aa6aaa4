"""Reads matrices, and tells them from arrays of edges."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Hashable, Sequence
from numbers import Number
from typing import Any

from . import _arrays
from ._errors import InvalidRequest
from ._nodes import is_blank, read_endpoints
from ._sources import MatrixSource, Source
from ._values import WantedValues, with_values

_BLANK_ENTRY = "The matrix has a blank (NaN), which is neither an edge nor none. Fill the blanks, as fillna(0) does."


def read_sparse(matrix: Any, by_columns: bool, wanted: WantedValues | None) -> Source:
    """A sparse matrix's stored zeros belong to its pattern."""
    if wanted and not by_columns:
        # SciPy takes repeated entries for their sum.
        matrix = matrix.tocsr(copy=True)
        matrix.sum_duplicates()
    entries = matrix.tocoo()
    height, width = entries.shape
    pattern = MatrixSource(range(width), height, _arrays.interleave(entries.row, entries.col), by_columns)
    return _with_entries(pattern, lambda: entries.data, wanted)


def read_dense(
    matrix: Any, by_columns: bool, wanted: WantedValues | None, nodes: Sequence[Hashable] | None = None
) -> Source:
    if matrix.ndim != 2:
        raise InvalidRequest(f"A matrix has two dimensions, not the shape {matrix.shape}.")
    if not _arrays.is_numeric(matrix) and matrix.dtype.kind != "c":
        return read_rows(matrix.tolist(), by_columns, wanted, nodes)
    np = _arrays.numpy()
    if np.isnan(matrix).any():
        raise InvalidRequest(_BLANK_ENTRY)
    height, width = matrix.shape
    pattern = MatrixSource(nodes or range(width), height, np.argwhere(matrix).ravel(), by_columns)
    return _with_entries(pattern, lambda: matrix[matrix != 0], wanted)


def read_rows(
    rows: Any, by_columns: bool, wanted: WantedValues | None, nodes: Sequence[Hashable] | None = None
) -> Source:
    if not _are_rows(rows):
        raise InvalidRequest('With kind="columns", give a SciPy or NumPy matrix, a list of rows or a file.')
    width = len(rows[0]) if rows else 0
    entries = array("i")
    for i, row in enumerate(rows):
        if len(row) != width:
            raise InvalidRequest("The matrix's rows differ in length.")
        for j, value in enumerate(row):
            if value is not None and is_blank(value):
                raise InvalidRequest(_BLANK_ENTRY)
            if value and isinstance(value, (str, bytes)):
                raise InvalidRequest(f"Row {i} of the matrix holds {value!r}, not a number.")
            if value:
                entries.extend((i, j))
    pattern = MatrixSource(nodes or range(width), len(rows), entries, by_columns)
    return _with_entries(pattern, lambda: (value for row in rows for value in row if value), wanted)


def read_array(values: Any, wanted: WantedValues | None) -> Source:
    """An array of two columns holds edges, with a third for their values. A square one is an adjacency matrix."""
    height, width = values.shape
    if height == width and ((wanted and width == 2 and not values.diagonal().any()) or _is_adjacency_array(values)):
        return read_dense(values, False, wanted)
    if wanted and width in (2, 3):
        return _read_valued_edges(values, wanted)
    if width == 2:
        return read_endpoints(values.ravel())
    cure = "For an edge in each column, pass array.T." if height == 2 else "For an edge in each row, pass array[:, :2]."
    raise InvalidRequest(
        f"An array of the shape {values.shape} is not pairs of nodes, and not clearly an adjacency matrix. {cure} "
        + ("For a matrix, pass array != 0." if height == width else 'To color its columns, pass kind="columns".')
    )


def is_adjacency_rows(rows: Any) -> bool:
    """Whether lists or tuples are a square matrix's rows. Two numbers are always an edge, and three may be."""
    if not _are_rows(rows) or len(rows) < 3 or any(len(row) != len(rows) for row in rows):
        return False
    if not all(isinstance(value, Number) for row in rows for value in row):
        return False
    if len(rows) > 3:
        return True
    # As edges with weights, either kind of matrix would repeat an edge or hold a self-loop.
    return _is_symmetric_and_hollow(rows) or (isinstance(rows[0], list) and _is_binary(rows))


def doubt_valued_rows(rows: Any) -> None:
    """Three edges with values may as well be a matrix that is not symmetric, such as a triangular one."""
    if _are_rows(rows) and [len(row) for row in rows] == [3, 3, 3] and all(rows[i][i] == 0 for i in range(3)):
        raise InvalidRequest(
            f"The rows {rows} could be three edges with values or an adjacency matrix. Make the matrix symmetric, or "
            "leave out the edge of value 0."
        )


def _with_entries(pattern: MatrixSource, entries: Callable[[], Any], wanted: WantedValues | None) -> Source:
    """By columns, the values are no entries: the gateway counts the rows that two columns share."""
    if wanted is None:
        return pattern
    wanted.refuse_name("a matrix has no attributes")
    return pattern if pattern.by_columns else with_values(pattern.as_edges(), entries(), wanted)


def _read_valued_edges(rows: Any, wanted: WantedValues) -> Source:
    wanted.refuse_name("an array's columns have no names")
    if rows.shape[1] == 2:
        raise InvalidRequest(f"The array has no third column for {wanted.option}. Add one, or pass the values there.")
    if len(rows) == 3:
        doubt_valued_rows(rows.tolist())
    source = read_endpoints(rows[:, :2].ravel())
    nodes: Any = source.nodes
    if rows.dtype.kind == "f" and all(map(float.is_integer, nodes)):
        # Decimal values have turned the nodes beside them into floats.
        source.nodes = list(map(int, nodes))
    return with_values(source, rows[:, 2], wanted)


def _is_adjacency_array(square: Any) -> bool:
    if square.dtype.kind == "b" or len(square) not in (2, 3):
        return True
    rows = square.tolist()
    if len(rows) == 3:
        return is_adjacency_rows(rows)
    if rows[0][0] == rows[1][1] == 0 and not _is_binary(rows):
        raise InvalidRequest(
            f"The array {rows} could be two edges or an adjacency matrix. Pass array.tolist() or array != 0."
        )
    return rows[0][0] == rows[1][1] == 0


def _are_rows(rows: Any) -> bool:
    return isinstance(rows, (list, tuple)) and all(isinstance(row, (list, tuple)) for row in rows)


def _is_binary(rows: Any) -> bool:
    return all(value in (0, 1) for row in rows for value in row)


def _is_symmetric_and_hollow(rows: Any) -> bool:
    indexes = range(len(rows))
    return all(rows[i][i] == 0 and rows[i][j] == rows[j][i] for i in indexes for j in indexes)
