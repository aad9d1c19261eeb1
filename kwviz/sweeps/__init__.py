"""Many runs over a grid of graphs and settings, as a table with a row for each."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from kwviz.errors import checked_seconds, one_of
from kwviz.files import PathLike
from kwviz.formats.ambiguous_file import report_doubts
from kwviz.programs.program import Program, uses_program
from kwviz.sweeps.columns import data_frame
from kwviz.sweeps.graph_recipe import Recipe, graph_facts
from kwviz.sweeps.grid import GraphEntry, Grid, checked_grid
from kwviz.sweeps.runs import OPTIMA, Batch, batch_size
from kwviz.sweeps.table import Table, open_table
from kwviz.sweeps.workers import batch_results

if TYPE_CHECKING:
    from pandas import DataFrame


def sweep(
    *,
    output: PathLike | None = None,
    optimum: str | None = None,
    time_limit: float = 5,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: bool = True,
    program: Program | None = None,
    **axes: Any,
) -> DataFrame:
    """Run every combination of graphs and settings.

    Parameters
    ----------
    output : str or Path, optional
        A CSV file that gets rows as they finish; those already in it are not run again.
    optimum, time_limit
        "lp" or "integer" adds that optimum, found once for each graph within so many seconds.
    workers, scheduler
        The number of local processes, or the address of a Dask scheduler.
    progress : bool
        Whether to show a progress bar.
    program : Program, optional
        Your own algorithm, which runs alone or beside those in `algorithm`; or only invariants for those.
    **axes
        Each takes one value or several: `generator`, `n`, `radius` or `degree`, `graph_seed`, `connected`,
        `files` (read with one `format`, `columns`, `header`, `separator`, `sheet` and `strict`), and every
        field of `Settings`.

    Returns
    -------
    pandas.DataFrame
        A row for each run, in grid order. `attrs["notes"]` says what was assumed in reading each file.

    Raises
    ------
    InputError
        If an axis or a value cannot be used, `output` holds something else or is in use, or a program fails.

    Examples
    --------
    >>> kwviz.sweep(n=20, k=[1, 2, 3], workers=1, progress=False)["rounds"].tolist()
    [5, 11, 21]
    """
    from tqdm import tqdm

    if optimum is not None:
        one_of("optimum", optimum, OPTIMA)
    time_limit = checked_seconds(time_limit)
    grid = checked_grid(program, **axes)
    # A file is read once for each radius, but its doubt is said once.
    doubts = {(graph.recipe.file, doubt.cause): doubt for graph in grid.graphs for doubt in graph.doubts}
    report_doubts(list(doubts.values()), False if axes.get("strict") is None else axes["strict"])
    with open_table(output) as table:
        graphs = (_as_stored(graph, table, axes.get("radius") is not None) for graph in grid.graphs)
        grid = replace(grid, graphs=list({graph.recipe: graph for graph in graphs}.values()))
        keys = grid.keys_in_order()
        batches = list(_unfinished_batches(grid, table, optimum, time_limit))
        done = len(keys) - sum(len(batch.settings) for batch in batches)
        with (
            batch_results(batches, workers, scheduler) as results,
            table.recording(keys),
            tqdm(total=len(keys), initial=done, unit="run", disable=not progress) as bar,
        ):
            for result in results:
                table.add(result)
                bar.update(len(result.rows))
    frame = data_frame([table.row(key) for key in keys])
    frame.attrs["notes"] = {graph.recipe.file: graph.loaded.notes for graph in grid.graphs if graph.loaded}
    return frame


def _as_stored(graph: GraphEntry, table: Table, radius_was_given: bool) -> GraphEntry:
    """The graph of the rows that a file has in the table already, so that new rows are of the same."""
    if graph.loaded is None:
        return graph
    recipe = graph.recipe
    if recipe not in table.facts and not radius_was_given:
        recipe = next((each for each in table.facts if _differ_in_kind_only(each, recipe)), recipe)
    facts = table.facts.get(recipe)
    if facts is None or (recipe == graph.recipe and facts == graph_facts(graph.loaded)):
        return graph
    network = recipe.rebuild(facts)
    note = "The file is read as an earlier release did, to match the rows that the table already has."
    return GraphEntry(recipe, len(network), replace(network, notes=(note, *network.notes)))


def _differ_in_kind_only(stored: Recipe, new: Recipe) -> bool:
    """Whether one file was read as edges before and as points now, which gives its recipe a radius."""
    return stored.radius is None and stored == replace(new, radius=None)


def _unfinished_batches(grid: Grid, table: Table, optimum: str | None, time_limit: float) -> Iterator[Batch]:
    for graph in grid.graphs:
        # Without a hash, nothing tells whether a program is still the one that gave a row.
        missing = [
            settings
            for recipe, settings, digest in grid.keys_on(graph)
            if (recipe, settings, digest) not in table
            or (uses_program(settings, grid.program) and not digest)
        ]
        size = batch_size(graph, missing)
        if optimum is not None and OPTIMA[optimum] not in table.bounds(graph.recipe):
            yield Batch(graph, missing[:size], optimum, time_limit, grid.program)
            del missing[:size]
        for start in range(0, len(missing), size):
            yield Batch(graph, missing[start : start + size], None, time_limit, grid.program)
