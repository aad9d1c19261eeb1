"""The columns of a sweep table, and their values as CSV cells and in a DataFrame."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from kwviz.errors import MAX_SEED, InputError
from kwviz.model.settings import SETTINGS, Settings
from kwviz.sweeps.graph_recipe import Recipe
from kwviz.text import spreadsheet_text

if TYPE_CHECKING:
    from pandas import DataFrame

Row: TypeAlias = dict[str, Any]
Key: TypeAlias = tuple[Recipe, Settings, str | None]
"""The last is the hash of the user's program, if one took part."""

RECIPE_COLUMNS = {
    "generator": str,
    "n": int,
    "radius": float,
    "degree": float,
    "graph_seed": int,
    "connected": bool,
    "file": str,
    "format": str,
    "columns": str,
    "sha256": str,
}
FACT_COLUMNS = {"nodes": int, "edges": int, "max_degree": int, "components": int}
BOUND_COLUMNS = {"lp": float, "optimum_lower": int, "optimum_upper": int}
# `dominates` stays last: unlike a number, it cannot be cut short and still read as a value.
RESULT_COLUMNS = {
    "set_size": int,
    "set_cost": float,
    "sum_x": float,
    "rounds": int,
    "messages": int,
    "largest_message": int,
    "violations": int,
    "program_sha256": str,
    "dominates": bool,
}
_SETTING_COLUMNS = {name: setting.kind for name, setting in SETTINGS.items()}
COLUMNS: dict[str, type] = {
    **RECIPE_COLUMNS,
    **_SETTING_COLUMNS,
    **FACT_COLUMNS,
    **BOUND_COLUMNS,
    **RESULT_COLUMNS,
}
LATER_COLUMNS = ("violations", "program_sha256")
"""Those that a table of the first release lacks."""
_OPTIONAL = {
    *RECIPE_COLUMNS,
    *BOUND_COLUMNS,
    *LATER_COLUMNS,
    *(name for name in SETTINGS if getattr(Settings, name) is None),
}
_NEEDS_A_SET = {"set_size", "set_cost", "sum_x", "dominates"}
_KINDS = {int: "a whole number", float: "a number", bool: "True or False"}
_NOT_TEXT_TO_PANDAS = re.compile(
    r"\s*(|[\d.]+(e[-+]?\d+)?|-[\d.]+|inf(inity)?|true|false|none|null|nan?|n/a|<na>|#n/?a.*|1\.#.*)\s*", re.I
)


def key_of(row: Mapping[str, Any]) -> Key:
    """What tells a run from every other. A radius that came from a mean degree is a result."""
    recipe = {name: row[name] for name in RECIPE_COLUMNS}
    if row["degree"] is not None:
        recipe["radius"] = None
    return Recipe(**recipe), Settings(**{name: row[name] for name in SETTINGS}), row["program_sha256"]


def check_storable(text: str) -> None:
    """Refuse text that would not fit in one line of UTF-8. Rows are single lines, so a cut one shows."""
    if re.search(r"[\r\n\0\ud800-\udfff]", text):
        raise InputError(f"A sweep table cannot hold {text!r:.60}: it has a line break or is not valid text.")


def csv_cell(value: Any) -> str:
    """A value as the text of a CSV cell."""
    if isinstance(value, str):
        return f"'{value}" if _needs_apostrophe(value) else value
    return "" if value is None else str(value)


def parse_cell(column: str, raw: Any) -> Any:
    """The value of a CSV cell, or of what pandas made of one."""
    kind, text = COLUMNS[column], "" if raw is None else str(raw)
    if kind is str and text:
        return _without_apostrophe(text)
    if not (text := text.strip()):
        if column in _OPTIONAL or column in _NEEDS_A_SET:
            return None
        raise InputError(f"{column} is empty.")
    try:
        if kind is bool:
            return {"true": True, "false": False}[text.lower()]
        number = float(text)
        if kind is float and math.isfinite(number):
            return number
        if number.is_integer() and 0 <= number <= MAX_SEED:
            return int(number)
    except (KeyError, ValueError):
        pass
    raise InputError(f"{column} must be {_KINDS[kind]}, not {text!r:.60}.")


def data_frame(rows: Sequence[Row]) -> DataFrame:
    import pandas as pd

    def series(column: str, kind: type) -> Any:
        values = [row[column] for row in rows]
        if kind is str:
            # `replay` reads this text as it reads a CSV cell, so text that it would alter is escaped.
            return pd.Series(
                [csv_cell(v) if v == "" or (v and _without_apostrophe(v) != v) else v for v in values],
                dtype="str",
            )
        with_gaps = {int: "Int64", bool: "boolean"} if column in _OPTIONAL or None in values else {}
        return pd.Series(values, dtype=with_gaps.get(kind, kind.__name__))

    return pd.DataFrame({column: series(column, kind) for column, kind in COLUMNS.items()})


def _needs_apostrophe(text: str) -> bool:
    """Whether a reader would take the text for a formula, a number or a gap, apart from its apostrophes."""
    bare = text.lstrip("'")
    return spreadsheet_text(bare) != bare or bool(_NOT_TEXT_TO_PANDAS.fullmatch(bare))


def _without_apostrophe(text: str) -> str:
    return text.removeprefix("'") if _needs_apostrophe(text) else text
