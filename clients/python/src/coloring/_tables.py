"""Reads a table in memory, such as a DataFrame: as edges, as groups and their members, or as a labeled matrix."""

from __future__ import annotations

import itertools
import re
from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import Any

from . import _arrays
from ._errors import InvalidRequest, warn
from ._matrices import read_array, read_dense
from ._nodes import first_blank, is_blank, number_nodes
from ._options import COLUMN_OPTIONS, ProblemOptions, asks_for_cost
from ._sources import EdgeSource, GroupSource, MatrixSource, Numbers, Source
from ._values import WantedValues, with_values

_DIRECTIONS = (
    ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("source", "destination"),
    ("origin", "destination"), ("u", "v"), ("i", "j"),
)
_NEVER_A_NODE = re.compile(r"index|unnamed\d+|level\d|weights?|count|value|edge|edgeid")
_NEVER_A_VALUE = re.compile(r"index|unnamed\d+|level\d|edge|.*id")
_TWIN_ENDINGS = ("01", "12", "ab", "xy")

Table = dict[Any, Any]
"""Columns by their names."""


def is_frame(value: object) -> bool:
    return hasattr(value, "columns") and hasattr(value, "__getitem__")


def is_frame_row(row: object) -> bool:
    """Whether it came from DataFrame.itertuples()."""
    fields = getattr(row, "_fields", None)
    return bool(fields) and (type(row).__name__ == "Pandas" or fields[0] == "Index")


def find_endpoints(names: Collection[Any]) -> tuple[Any, Any] | None:
    """The columns with names such as Source and Target."""
    by_key = {re.sub("(node|vertex)?(id)?$", "", _key(name)): name for name in names}
    if len(by_key) < len(names):
        by_key = {_key(name): name for name in names}
    return next(((by_key[one], by_key[other]) for one, other in _DIRECTIONS if {one, other} <= by_key.keys()), None)


def read_frame(frame: Any, options: ProblemOptions, wanted: WantedValues | None) -> Source:
    # An Arrow table's `columns` are the data. A DataFrame would answer to any attribute that names a column.
    names = list(frame.column_names if hasattr(type(frame), "column_names") else frame.columns)
    if len(set(names)) < len(names):
        raise InvalidRequest(f"The table's columns must have different names, not {_listed(names)}.")
    if not _names_columns(options):
        if options.get("kind") == "columns":
            return read_dense(_arrays.numpy().asarray(frame), True, wanted, nodes=names)
        if (matrix := _read_labeled_matrix(frame, names, wanted)) is not None:
            return matrix
    return read_table({name: frame[name] for name in names}, options, wanted)


def read_frame_rows(rows: Sequence[Any], options: ProblemOptions, wanted: WantedValues | None) -> Source:
    """Rows of itertuples(). Without the index, they are also plain edges whose third item is their data."""
    table: Table = dict(zip(rows[0]._fields, map(list, zip(*rows))))
    are_edges = table.pop("Index", None) is None and len(table) in (2, 3)
    if are_edges and not _names_columns(options) and _guess_endpoints(table) is None:
        source, target, *_ = table
        warn(f"The columns {source!r} and {target!r} were taken as the ends of edges. {_cure(table)}")
        return _read_edges(table, source, target, None, wanted)
    return read_table(table, options, wanted)


def read_table(table: Table, options: ProblemOptions, wanted: WantedValues | None) -> Source:
    source, target, group, member, weight = (_column_named(table, options.get(name), name) for name in COLUMN_OPTIONS)
    if wanted and wanted.name is not None:
        weight = _column_named(table, named_value_column(options, wanted), wanted.option)
    if (source is None) != (target is None) or (group is None) != (member is None):
        raise InvalidRequest("Name both source_column and target_column, or both group_column and member_column.")
    if group is not None and source is not None:
        raise InvalidRequest("Name either source_column and target_column, or group_column and member_column.")
    if group is not None:
        return _read_groups(table, group, member, weight, asks_for_cost(options))
    if source is None:
        ends = _guess_endpoints({name: column for name, column in table.items() if name != weight})
        if ends is None:
            raise InvalidRequest(f"It is not clear how the columns {_listed(table)} make a graph. {_cure(table)}")
        source, target = ends
    return _read_edges(table, source, target, weight, wanted)


def named_value_column(options: ProblemOptions, wanted: WantedValues) -> str:
    """The column that `weights` or `separations` names, in a DataFrame or a file."""
    if options.get("group_column") or options.get("member_column") or options.get("format") == "membership":
        wanted.refuse_name("two members' value is the number of groups that they share")
    if options.get("weight_column") not in (None, wanted.name):
        wanted.refuse_name(f"weight_column is {options.get('weight_column')!r}")
    return wanted.attribute


def _names_columns(options: ProblemOptions) -> bool:
    return any(options.get(option) is not None for option in COLUMN_OPTIONS)


def _read_labeled_matrix(frame: Any, names: list[Any], wanted: WantedValues | None) -> Source | None:
    """Rows and columns with the same labels. A CSV file's reader gives numbers to one and text to the other."""
    labels = getattr(frame, "index", ())
    if len(labels) != len(names) or not names:
        return None
    nodes = list(labels)
    by_text = {str(name): name for name in names}
    if by_text.keys() != set(map(str, nodes)):
        return None
    matrix = _arrays.numpy().asarray(frame[[by_text[str(node)] for node in nodes]])
    if nodes == list(range(len(nodes))):
        # Labels that a table has by default say nothing about what it holds.
        return read_array(matrix, wanted)
    return read_dense(matrix, False, wanted, nodes=nodes)


def _column_named(table: Table, name: Any, option: str) -> Any:
    if name is None or name in table:
        return name
    if isinstance(name, int) and 1 <= name <= len(table) and not any(isinstance(other, int) for other in table):
        return list(table)[name - 1]
    raise InvalidRequest(f"{option} is {name!r}, but the table's columns are {_listed(table)}.")


def _guess_values(table: Table, ends: tuple[Any, Any], option: str) -> Any:
    """A column named for the option, or "weight", or else the only other one."""
    others = [name for name in table if name not in ends and not _NEVER_A_VALUE.fullmatch(_key(name))]
    for word in (option, "weights"):
        if named := [name for name in others if _key(name) in (word, word.removesuffix("s"))]:
            return named[0]
    if len(others) != 1:
        raise InvalidRequest(f'Name the column of values, as in {option}="name". The columns are {_listed(table)}.')
    return others[0]


def _guess_endpoints(table: Table) -> tuple[Any, Any] | None:
    """None where the table may as well be an enrollment, whose two columns as edges would always get two colors."""
    if named := find_endpoints(table):
        return named
    candidates = [name for name in table if not _NEVER_A_NODE.fullmatch(_key(name))]
    twins = [pair for pair in itertools.combinations(candidates, 2) if _are_twins(*pair)]
    if len(twins) == 1 and not _continues(twins[0], candidates):
        return twins[0]
    if len(candidates) == 2:
        # Students' and exams' numbers may coincide, but their names do not.
        first, second = ({value for value in _values(table[name]) if isinstance(value, str)} for name in candidates)
        if first & second:
            return candidates[0], candidates[1]
    return None


def _are_twins(first: Any, second: Any) -> bool:
    """Such as node1 and node2, or "Exam A" and "Exam B"."""
    one, other = _key(first), _key(second)
    return one[:-1] == other[:-1] and one[-1:] + other[-1:] in _TWIN_ENDINGS


def _continues(twins: tuple[Any, Any], names: Iterable[Any]) -> bool:
    """A third of the kind, as in exam1, exam2 and exam3, makes the row a group and no edge."""
    stem = _key(twins[0])[:-1]
    return sum(_key(name)[:-1] == stem for name in names) > 2


def _read_edges(table: Table, source: Any, target: Any, weight: Any, wanted: WantedValues | None) -> EdgeSource:
    _refuse_same(source, target)
    np = _arrays.numpy()
    first, second = _column(table[source]), _column(table[target])
    if _arrays.is_array(first) and _arrays.is_array(second) and first.dtype == second.dtype:
        ends = _arrays.interleave(first, second)
    else:
        # NumPy would turn mixed columns into floats, which cannot tell large whole numbers apart.
        ends = itertools.chain.from_iterable(zip(_values(first), _values(second)))
    nodes, endpoints = _number_cells(ends, [source, target])
    if wanted is None:
        return EdgeSource(nodes, _without_zeros(np.asarray(endpoints), table, weight))
    values = table[_guess_values(table, (source, target), wanted.option) if weight is None else weight]
    return with_values(EdgeSource(nodes, np.asarray(endpoints)), _column(values), wanted)


def _read_groups(table: Table, group: Any, member: Any, weight: Any, has_cost: bool) -> MatrixSource:
    """Members of one group must differ, as columns that share a row do."""
    _refuse_same(group, member)
    groups, rows = _number_cells(_column(table[group]), [group])
    members, columns = _number_cells(_column(table[member]), [member])
    entries = _without_zeros(_arrays.interleave(rows, columns), table, weight)
    # The first gateways read only the matrix, and only a cost needs the members' sizes.
    kind = GroupSource if has_cost and members else MatrixSource
    return kind(members, len(groups), entries, by_columns=True)


def _refuse_same(first: Any, second: Any) -> None:
    if first == second:
        raise InvalidRequest(f"The two columns must differ, and both are {first!r}.")


def _number_cells(cells: Any, names: list[Any]) -> tuple[list[Hashable], Numbers]:
    """The cells come row by row, from the columns named."""
    nodes, numbers = number_nodes(cells)
    blank = first_blank(nodes, numbers, empty_text=True)
    if blank is not None:
        row, column = divmod(blank, len(names))
        raise InvalidRequest(
            f"The column {names[column]!r} is blank at position {row}, and a blank is not a node. "
            "Leave such rows out, as dropna() does."
        )
    return nodes, numbers


def _without_zeros(pairs: Any, table: Table, weight: Any) -> Any:
    if weight is None:
        return pairs
    np = _arrays.numpy()
    weights = _column(table[weight])
    if not _arrays.is_array(weights):
        weights = np.asarray([float("nan") if is_blank(value) else value for value in weights])
    if not _arrays.is_numeric(weights) or np.isnan(weights).any():
        raise InvalidRequest(f"weight_column {weight!r} must hold a number in every row, with 0 for no edge.")
    return pairs.reshape(-1, 2)[weights != 0].ravel()


def _column(column: Any) -> Any:
    """An array of numbers, or else a list of the column's own objects."""
    if isinstance(column, list):
        return column
    values = _arrays.numpy().asarray(column)
    if _arrays.is_numeric(values):
        return values
    return column.tolist() if hasattr(column, "tolist") else list(values)


def _values(column: Any) -> list[Any]:
    values = _column(column)
    return values if isinstance(values, list) else values.tolist()


def _key(name: Any) -> str:
    return re.sub(r"[\W_]", "", str(name).lower())


def _listed(names: Iterable[Any]) -> str:
    shown = [repr(name) for name in itertools.islice(names, 21)]
    return ", ".join(shown[:20] + ["..."] * (len(shown) > 20)) or "(none)"


def _cure(table: Table) -> str:
    if len(table) < 2:
        return "A graph takes two columns. If the other is the index, call reset_index()."
    return (
        "If each row is an edge, pass source_column and target_column. If each row puts a member in a group whose "
        "members must differ, as an exam of a student, pass group_column and member_column."
    )
