"""Turns a row of a sweep back into the scenario of its run."""

import os
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from kwviz.errors import InputError
from kwviz.files import PathLike
from kwviz.model.settings import SETTINGS, Settings
from kwviz.programs.example_programs import EXAMPLE_PROGRAMS
from kwviz.programs.program import Program, is_program
from kwviz.scenario import Scenario
from kwviz.simulation.prepare_setup import prepare
from kwviz.sweeps.columns import FACT_COLUMNS, LATER_COLUMNS, RECIPE_COLUMNS, parse_cell
from kwviz.sweeps.graph_recipe import Recipe
from kwviz.sweeps.grid import program_hash


def replay(row: Any, file: PathLike | None = None, program: Program | None = None) -> Scenario:
    """The graph and settings of one row of a sweep.

    Parameters
    ----------
    row : Series, dict or an item of `itertuples()`
        From `sweep`'s DataFrame, or from its CSV file as pandas reads it.
    file : str or Path, optional
        Where the row's graph file is now.
    program : Program, optional
        Checked to be the version that gave the row. A scenario holds no code, so its `run` needs it too.

    Returns
    -------
    Scenario

    Raises
    ------
    InputError
        If the row lacks a column, its graph comes out differently now, or the program has changed.

    Examples
    --------
    >>> table = kwviz.sweep(n=20, k=[1, 2], workers=1, progress=False)
    >>> kwviz.replay(table.iloc[1]).run().rounds
    11
    """
    import pandas as pd

    cells = row._asdict() if isinstance(row, tuple) and hasattr(row, "_asdict") else row
    if isinstance(cells, pd.DataFrame) or not hasattr(cells, "keys"):
        raise InputError(f"Expected one row of a sweep, such as table.iloc[0], not {type(row).__name__}.")

    def values(columns: Iterable[str]) -> dict[str, Any]:
        for name in columns:
            if name not in cells:
                raise InputError(f"The row has no column {name}, so it cannot be replayed.")
        return {
            name: parse_cell(name, None if pd.isna(cells[name]) is True else cells[name]) for name in columns
        }

    recipe, settings = Recipe(**values(RECIPE_COLUMNS)), Settings(**values(SETTINGS))
    if file is not None and recipe.file is not None:
        recipe = replace(recipe, file=os.fspath(file))
    is_of_first_release = not any(name in cells for name in LATER_COLUMNS)
    network = recipe.rebuild(values(FACT_COLUMNS), (1, None, 2) if is_of_first_release else (None, 2, 1))
    if program and program.name and is_program(settings):
        settings = replace(settings, algorithm=program.name)
        if values(["program_sha256"])["program_sha256"] not in (None, program_hash(settings, program)):
            raise InputError(f"{program.title} is not the version of the program that gave this row.")
    # Preparing checks the settings against the graph, but it would run a program.
    if not is_program(settings) and settings.algorithm not in EXAMPLE_PROGRAMS:
        prepare(network, settings)
    return Scenario(network, settings)
