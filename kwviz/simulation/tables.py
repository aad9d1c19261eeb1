"""A run's states as columns, for DataFrames and the CSV export."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from kwviz.arrays import Array
from kwviz.model.algorithm import Setup
from kwviz.model.state import State, shown_gray

if TYPE_CHECKING:
    from pandas import DataFrame

STEP_COLUMNS = ("step", "phase", "line", "round", "ell", "m")


def variable_names(states: Iterable[State]) -> list[str]:
    return list(dict.fromkeys(name for state in states for name in state.values))


def node_columns(setup: Setup, state: State, labels: Sequence[Any]) -> dict[str, Array]:
    """The variables that are set. One that names nodes holds their entries of `labels`, or None."""
    columns = {name: values for name, values in state.values.items() if values is not None}
    for variable in setup.algorithm.variables:
        if variable.names_node and variable.name in columns:
            # The index -1 stands for no node.
            columns[variable.name] = np.fromiter([*labels, None], dtype=object)[columns[variable.name]]
    return columns


def nodes_frame(setup: Setup, states: Sequence[State], step: int) -> DataFrame:
    import pandas as pd

    labels = setup.network.labels
    columns = dict.fromkeys(variable_names(states), np.nan) | node_columns(setup, states[step], labels)
    return pd.DataFrame(columns, index=pd.Index(list(labels), name="node", tupleize_cols=False))


def totals_frame(states: Sequence[State], violations: Sequence[int]) -> DataFrame:
    import pandas as pd

    frame = pd.DataFrame([_totals(state) for state in states]).assign(violations=np.array(violations))
    return frame.astype({"ell": "Int64", "m": "Int64"}).set_index("step")


def _totals(state: State) -> dict[str, Any]:
    return {name: getattr(state, name) for name in STEP_COLUMNS} | {
        "sum_x": float(state.x.sum()),
        "sum_z": float(state.z.sum()),
        "white": np.count_nonzero(~shown_gray(state)),
        "active": np.count_nonzero(state.active),
        "in_set": np.count_nonzero(state.in_set),
        "messages": state.messages.count if state.messages else 0,
    }
