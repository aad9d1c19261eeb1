"""From a sweep's axes to its graphs and settings, all checked before any run."""

import json
import math
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from hashlib import sha256
from itertools import chain, islice, product
from numbers import Real
from typing import Any

from kwviz.algorithms import ALGORITHMS
from kwviz.errors import MAX_SEED, InputError, one_of, whole_number
from kwviz.formats import IGNORED_RADIUS, read_file
from kwviz.formats.ambiguous_file import AmbiguousFile
from kwviz.formats.source import check_table_options
from kwviz.formats.tables.columns import checked_columns
from kwviz.graphs.generators import PLACEMENTS
from kwviz.graphs.geometry import checked_radius
from kwviz.graphs.limits import LIBRARY
from kwviz.graphs.named import TRAP_FAMILIES, nearest_size
from kwviz.graphs.network import Network
from kwviz.model.settings import SETTINGS, Settings, without_needless
from kwviz.programs.example_programs import EXAMPLE_PROGRAMS
from kwviz.programs.program import Program, resolve_algorithm, uses_program
from kwviz.simulation.prepare_setup import prepare
from kwviz.sweeps.columns import Key, check_storable
from kwviz.sweeps.graph_recipe import GENERATORS, TABLE_OPTIONS, Recipe

MAX_RUNS = 200_000
DEFAULT_N = 100
DEFAULT_DEGREE = 8
AXES = (
    "generator",
    "n",
    "radius",
    "degree",
    "graph_seed",
    "connected",
    "files",
    "format",
    "columns",
    *TABLE_OPTIONS,
    "strict",
    *SETTINGS,
)


@dataclass(frozen=True)
class GraphEntry:
    """One graph of a sweep. A generated one is built only by the worker that needs it."""

    recipe: Recipe
    nodes: int
    loaded: Network | None = None
    """A file's graph travels with the work, so that workers need not see the file."""
    doubts: tuple[AmbiguousFile, ...] = ()


@dataclass(frozen=True)
class Grid:
    """A whole sweep: each of the settings is run on each of the graphs."""

    graphs: list[GraphEntry]
    settings: list[Settings]
    program: Program | None = None

    def keys_in_order(self) -> list[Key]:
        return [key for graph in self.graphs for key in self.keys_on(graph)]

    def keys_on(self, graph: GraphEntry) -> list[Key]:
        return [(graph.recipe, each, program_hash(each, self.program)) for each in self.settings]


def program_hash(settings: Settings, program: Program | None) -> str | None:
    """The SHA-256 of the program's file, if the run uses the program and the file holds all of it."""
    origin = program.origin if program and program.portable and uses_program(settings, program) else None
    return sha256(origin.data).hexdigest() if origin else None


def checked_grid(program: Program | None = None, **axes: Any) -> Grid:
    for name in axes:
        one_of("axis", name, AXES)
    axes = {name: value for name, value in axes.items() if value is not None}
    if "files" not in axes:
        axes.setdefault("generator", "uniform")
    generators = _axis_values(axes, "generator", None, lambda value: one_of("generator", value, GENERATORS))
    _refuse_unused_axes(axes, generators)
    radii = _axis_values(axes, "radius", None, checked_radius)
    program, algorithms = _algorithms(axes, program)
    settings = _all_settings(axes, algorithms)
    recipes = _generated_recipes(axes, generators, radii) if "generator" in axes else iter(())
    generated = list(islice(recipes, MAX_RUNS + 1))
    paths = _axis_values(axes, "files", None, _checked_path) if "files" in axes else []
    check_run_count((len(generated) + len(paths) * len(radii)) * len(settings))
    graphs = [GraphEntry(recipe, recipe.n or 0) for recipe in generated]
    graphs += (graph for path in paths for graph in _file_graphs(axes, path, radii))
    _check_graphs_suit_settings(graphs, settings)
    return Grid(list({graph.recipe: graph for graph in graphs}.values()), settings, program)


def check_run_count(runs: int) -> None:
    if runs > MAX_RUNS:
        raise InputError(f"A sweep takes at most {MAX_RUNS:,} runs, and this grid has more. Split it.")


def _axis_values(axes: Mapping[str, Any], name: str, default: Any, check: Callable[[Any], Any]) -> list[Any]:
    """One value or many, checked and without repeats."""
    value = axes.get(name, default)
    if value is None:
        return [None]
    several = (
        isinstance(value, Iterable)
        and not isinstance(value, str | bytes)
        and getattr(value, "shape", None) != ()
    )
    values = list(islice(value, MAX_RUNS + 1)) if several else [value]
    if not values:
        raise InputError(f"The axis {name} has no values.")
    check_run_count(len(values))
    checked = list(dict.fromkeys(map(check, values)))
    if isinstance(value, set | frozenset):  # whose order differs from one process to the next
        checked.sort(key=lambda each: (each is not None, each))
    return checked


def _refuse_unused_axes(axes: Mapping[str, Any], generators: list[Any]) -> None:
    has_random_generator, files = any(each in PLACEMENTS for each in generators), "files" in axes
    conditions = [
        (["n"], "generator" in axes, "a generator"),
        (
            ["degree", "graph_seed", "connected"],
            has_random_generator,
            f"a random generator ({', '.join(PLACEMENTS)})",
        ),
        (["radius"], has_random_generator or files, "a random generator or a file"),
        (["format", "columns", *TABLE_OPTIONS], files, "a file"),
    ]
    for name, setting in SETTINGS.items():
        if setting.needs:
            conditions.append(([name], setting.needs in axes, SETTINGS[setting.needs].noun))
    for names, used, needs in conditions:
        for name in names:
            if name in axes and not used:
                raise InputError(f"{name} would change nothing: it needs {needs}.")
    if "radius" in axes and "degree" in axes:
        raise InputError("Give a radius or a mean degree, not both.")


def _algorithms(axes: Mapping[str, Any], program: Program | None) -> tuple[Program | None, list[str]]:
    """The user's program, which may also be a value of the axis, and the names of all that is to run."""

    def name_of(value: Any) -> str:
        nonlocal program
        name, found = resolve_algorithm(value, (), program)
        if program and found is not program:
            raise InputError("A sweep takes one program. Run the next into the same output.")
        program = found
        return one_of("algorithm", name, [*ALGORITHMS, *EXAMPLE_PROGRAMS, *_program_names(program)])

    resolve_algorithm(Settings.algorithm, (), program)  # refuses what is no Program
    names = _axis_values(axes, "algorithm", _program_names(program) or Settings.algorithm, name_of)
    for name in _program_names(program):
        check_storable(name)
    return program, [name for name in _program_names(program) if name not in names] + names


def _program_names(program: Program | None) -> list[str]:
    return [program.name] if program and program.name else []


def _variants(algorithm: str) -> list[str]:
    return list(ALGORITHMS[algorithm].variants) if algorithm in ALGORITHMS else [Settings.variant]


def _all_settings(axes: Mapping[str, Any], algorithms: list[str]) -> list[Settings]:
    def checker(name: str) -> Callable[[Any], Any]:
        if name == "variant":
            known = dict.fromkeys(v for each in algorithms for v in _variants(each))
            return lambda value: one_of(name, value, known)
        return lambda value: getattr(Settings(**{name: value}), name)

    values: dict[str, list[Any]] = {
        name: algorithms
        if name == "algorithm"
        else _axis_values(axes, name, getattr(Settings, name), checker(name))
        for name in SETTINGS
    }
    for value in chain(*values.values()):
        if isinstance(value, str):
            check_storable(value)
    for name in algorithms:
        if set(_variants(name)).isdisjoint(values["variant"]):
            raise InputError(f"{name} has none of these variants; add corrected to run it too.")
    check_run_count(math.prod(map(len, values.values())))
    every = (Settings(**dict(zip(values, each, strict=True))) for each in product(*values.values()))
    possible = (each for each in every if each.variant in _variants(each.algorithm))
    return list(dict.fromkeys(map(without_needless, possible)))


def _generated_recipes(axes: Mapping[str, Any], generators: list[str], radii: list[Any]) -> Iterator[Recipe]:
    sizes = _axis_values(axes, "n", DEFAULT_N, lambda n: whole_number("n", n, 0, LIBRARY.nodes))
    degrees = _axis_values(axes, "degree", None if "radius" in axes else DEFAULT_DEGREE, _checked_degree)
    seeds = _axis_values(
        axes, "graph_seed", 0, lambda seed: whole_number("The graph seed", seed, 0, MAX_SEED)
    )
    connected = _axis_values(axes, "connected", False, _checked_connected)
    if True in connected and 0 in radii + degrees:
        raise InputError("A radius or mean degree of 0 cannot give a connected graph.")
    for generator in generators:
        if generator in PLACEMENTS:
            yield from (Recipe(generator, *each) for each in product(sizes, radii, degrees, seeds, connected))
        else:
            yield from (
                Recipe(generator, n) for n in dict.fromkeys(nearest_size(generator, n) for n in sizes)
            )


def _checked_degree(value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or value < 0 or not value <= LIBRARY.nodes:
        raise InputError(f"The mean degree must be a number from 0 to {LIBRARY.nodes:,}, not {value!r:.60}.")
    return float(value)


def _checked_connected(value: Any) -> bool:
    if value not in (True, False):
        raise InputError(f"connected must be true or false, not {value!r:.60}.")
    return bool(value)


def _checked_path(value: Any) -> str:
    if not isinstance(value, str | os.PathLike):
        raise InputError(f"files must be paths, not {type(value).__name__}.")
    check_storable(path := os.fsdecode(value))
    return path


def _file_graphs(axes: Mapping[str, Any], path: str, radii: list[Any]) -> Iterator[GraphEntry]:
    check_table_options(*map(axes.get, TABLE_OPTIONS))
    layout = {name: axes[name] for name in TABLE_OPTIONS if axes.get(name) is not None}
    columns = {**checked_columns(axes.get("columns")), **layout}
    columns_json = json.dumps(columns, sort_keys=True) if columns else None
    data, name = read_file(path, LIBRARY)
    for radius in radii:
        requested = Recipe(radius=radius, file=path, format=axes.get("format"), columns=columns_json)
        recipe, network, doubts = requested.read(data, name)
        offered = {choice.options.get("format") for doubt in doubts for choice in doubt.choices}
        if doubts and radius is not None and network.radius is None and "points" not in offered:
            # The radii are for other graphs, so they are no reason for doubt.
            recipe, network, doubts = replace(requested, radius=None).read(data, name)
            network = replace(network, notes=(IGNORED_RADIUS, *network.notes))
        yield GraphEntry(recipe, len(network), network, tuple(doubts))
        if network.radius != radius:  # the file decides its own edges
            return


def _check_graphs_suit_settings(graphs: list[GraphEntry], settings: list[Settings]) -> None:
    """Refuse now what a worker would refuse halfway through."""
    crashes = [label for label in dict.fromkeys(each.crash for each in settings) if label is not None]
    one_per_algorithm = {each.algorithm: each for each in settings if each.algorithm in ALGORITHMS}.values()
    generated = [graph for graph in graphs if graph.loaded is None]
    if crashes:
        largest_first = sorted(generated, key=lambda graph: -graph.nodes)
        for generator, smallest in {graph.recipe.generator: graph for graph in largest_first}.items():
            labels = smallest.recipe.build().labels if generator in TRAP_FAMILIES else range(smallest.nodes)
            _check_labels(crashes, labels, f"a generated graph of {smallest.nodes:,} nodes")
    for graph in graphs:
        if graph.loaded is not None:
            _check_labels(crashes, graph.loaded.labels, str(graph.recipe.file))
            for each in one_per_algorithm:
                prepare(graph.loaded, each)
    by_density = sorted(generated, key=lambda g: (g.nodes, g.recipe.radius or g.recipe.degree or 0))
    for graph in {graph.recipe.generator: graph for graph in by_density}.values():
        if graph.recipe.degree is not None:
            LIBRARY.check_edges(round(graph.nodes * min(graph.recipe.degree, graph.nodes - 1) / 2))
        elif math.comb(graph.nodes, 2) > LIBRARY.edges:
            graph.recipe.build()


def _check_labels(crashes: list[str], labels: Iterable[object], graph_name: str) -> None:
    if crashes and (absent := set(crashes).difference(map(str, labels))):
        raise InputError(f"There is no node {min(absent)!r:.60} to crash in {graph_name}.")
