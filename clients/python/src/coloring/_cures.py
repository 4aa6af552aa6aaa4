"""Words the gateway's advice in this client's terms: kind="columns", where the command has --columns."""

from __future__ import annotations

import json
import re
import shlex
from collections.abc import Mapping
from typing import Any

_SWITCHES = {
    "header": "header=True",
    "no-header": "header=False",
    "columns": 'kind="columns"',
    "edges": 'kind="edge"',
    "distance-2": 'kind="distance-2"',
    "stay-near": "stay_near",
} | {name: name for name in ("pins", "allowed", "initial", "balanced", "weights", "separations", "sizes", "equitable")}
"""Flags that no value follows in a message."""
_COUNTS = ("colors", "target-colors", "capacity", "spread")
"""Flags that only numbers follow."""
_KEYWORDS = {"graph": "graph_number"} | {
    name: name.replace("-", "_")
    for name in (
        "format", "encoding", "layout", "sheet", "name-attribute", "source-column", "target-column", "group-column",
        "member-column", "weight-column", "algorithm",
    )
}
_WORDS_AFTER_A_BARE_FLAG = "is|are|and|or|if|for|needs|counts|must|cannot"
_QUOTED = r'"(?:[^"\\]|\\.)*"'
_SHELL_WORD = r"'[^']*'(?:\\''[^']*')*|[\w+-]+(?:[.,][\w+-]+)*"
_TEXT_OR_FLAG = re.compile(
    rf"{_QUOTED}|(?<![\w-])--(?:(?P<switch>{'|'.join(_SWITCHES)})|(?P<count>{'|'.join(_COUNTS)})"
    rf"|(?P<flag>{'|'.join(_KEYWORDS)}))(?![\w-])"
    r"(?(count)(?: (?P<numbers>\d+(?:,\d+)*|[KN])\b)?)"
    rf"(?(flag)(?: (?!(?:{_WORDS_AFTER_A_BARE_FLAG}) |--)(?P<value>{_QUOTED}|{_SHELL_WORD}))?)"
    r"(?P<more> (?=--))?"
    r"|(?<![\w-])--(?P<limit>max-[a-z-]+|upload-quota)"
    r"|(?<![\w.-])(?:options|constraints)\.(?P<field>[a-z])"
)


def respell(message: str) -> str:
    """Rewrites the command's flags and the request's fields. Quoted text is the user's own, and stays as it is."""
    # This client keeps a file's values whenever they are asked for.
    return _TEXT_OR_FLAG.sub(_respell_flag, message).replace(", or was uploaded without keep_values", "")


def to_keywords(options: Mapping[str, str]) -> dict[str, Any]:
    """The API's fields as keywords. None stands for a value that only the caller knows."""
    return dict(_to_keyword(name, value) for name, value in options.items())


def _to_keyword(name: str, value: str) -> tuple[str, Any]:
    if name == "matrix_columns":
        return "kind", "columns"
    if not value:
        return name, None
    if name in ("header", "weights", "separations", "equitable"):
        return name, value == "true"
    return name, int(value) if name == "graph_number" else value


def _respell_flag(match: re.Match[str]) -> str:
    if limit := match["limit"]:
        return f"the gateway's COLORING_{limit.upper().replace('-', '_')}"
    separator = ", " if match["more"] else ""
    if switch := match["switch"]:
        return _SWITCHES[switch] + separator
    if count := match["count"]:
        numbers = match["numbers"]
        if numbers and count == "spread":
            numbers = f"[{numbers.replace(',', ', ')}]"
        return count.replace("-", "_") + (f"={numbers}" if numbers else "") + separator
    if flag := match["flag"]:
        return _KEYWORDS[flag] + _assignment(match["value"]) + separator
    return match["field"] or match[0]


def _assignment(value: str | None) -> str:
    if value is None:
        return ""
    is_literal = value.isdigit() or value.startswith('"') or value == "N"
    return f"={value if is_literal else json.dumps(shlex.split(value)[0], ensure_ascii=False)}"
