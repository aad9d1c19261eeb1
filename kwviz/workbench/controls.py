"""The controls for the graph and the run, as data. The browser draws them and sends back each change."""

from collections.abc import Mapping
from math import floor, log10
from typing import Any

from kwviz.algorithms import ALGORITHMS
from kwviz.graphs.generators import PLACEMENTS
from kwviz.graphs.named import NAMED_GRAPHS, TRAP_FAMILIES, nearest_size
from kwviz.model.algorithm import Setup
from kwviz.model.settings import SETTINGS, changed_settings, settings_lacking_their_need, without_needless
from kwviz.programs.example_programs import EXAMPLE_PROGRAMS
from kwviz.workbench.store import Store

Controls = dict[str, dict[str, Any]]
_SHAPES = PLACEMENTS | NAMED_GRAPHS
_OWN_GRAPH = "This is your own graph. To replace it with a generated one, choose a shape under Generate."
_FREE_EDGES = "Choose the edges yourself: with Draw, click two nodes to join or part them."


def graph_controls(store: Store) -> Controls:
    """The controls that generate and rewire the graph."""
    generator, radius = store.drawing.generator, store.network.radius
    generated = store.drawing.generated
    if generated:
        shape, n, shapes = generator.shape, generator.n, _SHAPES
        no_n = "The Petersen graph has 10 nodes." if shape == "petersen" else ""
        no_seed = "" if shape in PLACEMENTS else "This shape is not random."
    else:
        # The user's own graph has an entry, so that any shape, the last one too, can be chosen afresh.
        shape, n, shapes = "own", len(store.network), {"own": "Your own"} | _SHAPES
        no_n = no_seed = _OWN_GRAPH
    no_radius = "Switch off Free edges to join nodes by distance." if radius is None else ""
    fewest = nearest_size(generator.shape, 1) if generated and generator.shape in TRAP_FAMILIES else 1
    return {
        "shape": _select("Generate", shape, shapes),
        "n": _slider("Nodes n", n, fewest, 300) | _disabled_because(no_n),
        "radius": _slider("Radius", store.control_values()["radius"], 0, *_radius_range(store))
        | _disabled_because(no_radius),
        "graph_seed": _slider("Graph seed", generator.graph_seed, 0, 9999) | _disabled_because(no_seed),
        "connected": _switch("Connected", generator.connected) | _disabled_because(no_seed),
        "free_edges": _switch("Free edges", radius is None) | {"hint": _FREE_EDGES},
    }


def run_controls(setup: Setup) -> Controls:
    """A control for each setting, disabled where it makes no difference to this run."""
    settings = setup.settings
    in_force = setup.settings_in_force | {"algorithm"}
    changed = changed_settings(without_needless(settings))
    controls = {}
    for name, setting in SETTINGS.items():
        # One that needs another is enabled as soon as that is set, whatever the algorithm reads.
        is_disabled = name in settings_lacking_their_need(settings) if setting.needs else name not in in_force
        controls[name] = _control(name, setup) | {
            "disabled": is_disabled,
            "group": setting.group,
            "inCompare": setting.in_compare,
            "changed": name in changed,
        }
    return controls


def _control(name: str, setup: Setup) -> dict[str, Any]:
    setting, value = SETTINGS[name], getattr(setup.settings, name)
    if name == "algorithm":
        return _algorithm_menu(setting.label, setup)
    if name == "variant":
        variants = setup.algorithm.variants
        return _select(setting.label, value, {each: each for each in variants}) | {"hint": variants[value]}
    if setting.choices:
        return _select(setting.label, value, setting.choices)
    if setting.slider:
        return _slider(setting.label, value, *setting.slider)
    if setting.kind is bool:
        return _switch(setting.label, value)
    return {"kind": "text", "label": setting.label, "value": value, "placeholder": "none"}


def _algorithm_menu(label: str, setup: Setup) -> dict[str, Any]:
    groups = {"Example programs": EXAMPLE_PROGRAMS, "Your program": setup.choices}
    titles = {name: each.title for name, each in (ALGORITHMS | EXAMPLE_PROGRAMS).items()}
    return _select(label, setup.settings.algorithm, titles | dict(setup.choices)) | {
        "headings": {heading: list(names) for heading, names in groups.items() if names},
        "idea": setup.algorithm.idea,
    }


def _disabled_because(reason: str) -> dict[str, Any]:
    """The fields that disable a control and say why; or that enable it, if there is no reason."""
    return {"disabled": bool(reason), "hint": reason}


def _select(label: str, value: str, titles: Mapping[str, str]) -> dict[str, Any]:
    return {"kind": "select", "label": label, "value": value, "options": list(titles.items())}


def _slider(label: str, value: float, low: float, high: float, step: float = 1) -> dict[str, Any]:
    return {
        "kind": "slider",
        "label": label,
        "value": value,
        "min": low,
        "max": max(high, value),
        "step": step,
        "counts": isinstance(step, int),  # whether it takes only whole numbers
    }


def _switch(label: str, value: bool) -> dict[str, Any]:
    return {"kind": "switch", "label": label, "value": value}


def _radius_range(store: Store) -> tuple[float, float]:
    """An upper end and a step that suit the graph's units."""
    frame = store.drawing.frame
    reach = max(frame[2] - frame[0], frame[3] - frame[1]) / 2
    if not store.drawing.in_generators_units:
        reach = min(reach, 8 * reach / max(len(store.network), 1) ** 0.5)
    step = 10.0 ** floor(log10(reach / 20))
    return round(reach / step) * step, step
