"""Read a Lesson from a TOML file."""

import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from kwviz.errors import InputError, one_of, whole_number
from kwviz.formats import read_file, read_graph
from kwviz.formats.ambiguous_file import report_doubts
from kwviz.formats.decoding import NOT_UTF8
from kwviz.formats.shared.json_toml import parse_document
from kwviz.formats.source import Source
from kwviz.graphs.generators import random_unit_disk
from kwviz.graphs.geometry import checked_points, unit_disk
from kwviz.graphs.layout import laid_out
from kwviz.graphs.limits import PAGE
from kwviz.graphs.named import named_graph
from kwviz.graphs.network import Network
from kwviz.lessons.lesson import Lesson, Page, Quiz, StepSelector
from kwviz.model.settings import SETTINGS, Settings

_STEP_SELECTOR = (int, str, dict)
_NEWEST_FORMAT = 3
_LESSON_KEYS = {"format": int, "title": str, "summary": str, "graphs": dict, "pages": list}
_READER_KEYS = {
    "format": str,
    "columns": dict,
    "header": bool,
    "separator": str,
    "sheet": (str, int),
    "strict": bool,
}
_GRAPH_KEYS = {
    "file": str,
    "named": str,
    "n": int,
    "seed": int,
    "radius": (int, float),
    "nodes": dict,
    "edges": str,
    **_READER_KEYS,
}
_QUIZ_KEYS = {"question": str, "right": str, "wrong": list, "why": str}
_WRONG_ANSWER_KEYS = {"answer": (str, int, float), "why": str}
_PAGE_KEYS = {
    **dict.fromkeys(("graph", "title", "text", "picture", "show", "panel", "proof", "select"), str),
    **{"settings": dict, "quiz": dict, "step": _STEP_SELECTOR, "watch": _STEP_SELECTOR},
    **{"z": bool, "code": bool, "predict": bool, "controls": list, "claims": list},
}
_PICTURES = ("run", "graph", "pick", "optimum", "lp", "dual", "set-x", "raise-y", "turn-factor")
_PANELS = ("Invariants", "Violations", "Node", "Table", "Proof")
_PROOFS = (
    *(f"lemma-{number}" for number in range(1, 8)),
    *("dual-feasible", "uncovered-chance", "theorem-3", "theorem-4", "theorem-5"),
)


def read_lesson(path: Path) -> Lesson:
    data, name = read_file(path, PAGE)
    with errors_located_at(name):
        source = Source(name, data, None, None, {}, PAGE)
        content = parse_document(source, tomllib.loads)
        non_utf8_files = [name] if NOT_UTF8 in source.notes else []
        _check_keys(content, _LESSON_KEYS, "title", "graphs", "pages")
        version = whole_number("The format", content.get("format", 1), 1, _NEWEST_FORMAT)
        graphs = {}
        for key, graph in content["graphs"].items():
            with errors_located_at(f"graph {key}"):
                network = _read_graph(graph, path.parent, version)
                graphs[key] = replace(laid_out(network), name="", notes=())
            if NOT_UTF8 in network.notes:
                non_utf8_files.append(Path(graph["file"]).name)
        pages: list[Page] = []
        for entry in content["pages"] or [{}]:
            with errors_located_at(f"page {len(pages) + 1}"):
                pages.append(_read_page(entry, graphs, pages[-1] if pages else None))
    files = tuple(graph["file"] for graph in content["graphs"].values() if "file" in graph)
    lesson = Lesson(content["title"], content.get("summary", ""), tuple(pages), version > 1, files)
    return _with_encoding_warning(lesson, non_utf8_files[0]) if non_utf8_files else lesson


def _with_encoding_warning(lesson: Lesson, file: str) -> Lesson:
    """The lesson with a warning, in the menu and on its first page, that a file's encoding was guessed."""
    warning = f"{file} is not UTF-8 and is read as Windows-1252; if letters look wrong, save it as UTF-8."
    first, *others = lesson.pages
    pages = (replace(first, text=f"{first.text}\n\n{warning}"), *others)
    return replace(lesson, summary=f"{lesson.summary} {warning}".lstrip(), pages=pages)


@contextmanager
def errors_located_at(location: str) -> Iterator[None]:
    """Put `location` before the message of any InputError raised inside."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{location}: {error}") from None


def _check_keys(table: Any, types: Mapping[str, Any], *required: str) -> None:
    """Check that a TOML table has only known keys, with values of their types, and the required ones."""
    if not isinstance(table, dict):
        raise InputError("Expected a table of keys and values.")
    for key, value in table.items():
        if not isinstance(value, types[one_of("key", key, types)]):
            raise InputError(f"{key} cannot be {value!r:.60}.")
    for key in required:
        if key not in table:
            raise InputError(f"{key} is missing.")


def _read_graph_file(entry: Mapping[str, Any], folder: Path, version: int) -> Network:
    """Read a file as the release of the lesson's format did, unless it has options, which older ones lacked.

    A doubt is raised only on request: students cannot answer it, and it would fill the server's log.
    """
    options = {key: entry[key] for key in _READER_KEYS if key in entry}
    release = None if options or version == _NEWEST_FORMAT else version
    strict = options.pop("strict", False)
    if "columns" in options:  # TOML has no None
        options["columns"] = {
            role: None if each is False else each for role, each in entry["columns"].items()
        }
    data, name = read_file(folder / entry["file"], PAGE)
    network, doubts = read_graph(
        data, name, radius=entry.get("radius"), limits=PAGE, release=release, **options
    )
    if strict:
        report_doubts(doubts, strict)
    return network


def _read_graph(entry: Any, folder: Path, version: int) -> Network:
    _check_keys(entry, _GRAPH_KEYS)
    if "file" in entry:
        return _read_graph_file(entry, folder, version)
    if misplaced := entry.keys() & _READER_KEYS.keys():
        raise InputError(f"{min(misplaced)} says how to read a file, but none is given.")
    if "named" in entry:
        return named_graph(entry["named"], entry.get("n", 10), limits=PAGE)
    if "nodes" not in entry:
        _check_keys(entry, _GRAPH_KEYS, "n", "radius")
        return random_unit_disk(entry["n"], entry["radius"], entry.get("seed", 0), limits=PAGE)
    labels = tuple(entry["nodes"])
    points = checked_points(list(entry["nodes"].values()), False, labels)
    if "edges" not in entry:
        _check_keys(entry, _GRAPH_KEYS, "radius")
        return unit_disk(points, entry["radius"], labels=labels, limits=PAGE)
    pairs = (edge.partition("-")[::2] for edge in entry["edges"].split())
    edges = [[labels.index(one_of("node", end, labels)) for end in pair] for pair in pairs]
    return Network.from_edges(labels, edges, positions=points)


def _read_page(entry: Any, graphs: Mapping[str, Network], previous: Page | None) -> Page:
    """Read one page. The graph, the settings and z carry over from the page before."""
    _check_keys(entry, _PAGE_KEYS, "title", "text", *(() if previous else ("graph",)))
    if previous and "graph" not in entry:
        network = previous.network
    else:
        network = graphs[one_of("graph", entry["graph"], graphs)]
    settings = previous.settings if previous else Settings()
    if "settings" in entry:
        settings = Settings(**{one_of("setting", key, SETTINGS): v for key, v in entry["settings"].items()})
    select, panel = entry.get("select"), entry.get("panel")
    return Page(
        network,
        settings,
        entry["title"],
        entry["text"],
        step=_checked_selector(entry.get("step", 0)),
        watch=_checked_selector(entry["watch"]) if "watch" in entry else None,
        picture=one_of("picture", entry.get("picture", "run"), _PICTURES),
        show=entry.get("show", "auto"),
        z=entry.get("z", previous.z if previous else True),
        code=entry.get("code", False),
        panel=panel and one_of("panel", panel, _PANELS),
        proof=_read_proof(entry),
        select=select and one_of("node", select, [str(label) for label in network.labels]),
        controls=tuple(one_of("control", name, SETTINGS) for name in entry.get("controls", ())),
        predict=entry.get("predict", False),
        quiz=_read_quiz(entry["quiz"]) if "quiz" in entry else None,
        claims=tuple(map(str, entry.get("claims", ()))),
    )


def _read_proof(page: Mapping[str, Any]) -> str | None:
    if "proof" not in page:
        return None
    for key in ("code", "panel", "predict"):
        if page.get(key):
            raise InputError(f"A proof takes the whole side column, so the page cannot have {key} too.")
    return one_of("proof", page["proof"], _PROOFS)


def _read_quiz(entry: Any) -> Quiz:
    _check_keys(entry, _QUIZ_KEYS, *_QUIZ_KEYS)
    wrong = {}
    for each in entry["wrong"]:
        if isinstance(each, dict):
            with errors_located_at("a wrong answer"):
                _check_keys(each, _WRONG_ANSWER_KEYS, *_WRONG_ANSWER_KEYS)
            wrong[str(each["answer"])] = each["why"]
        else:
            wrong[str(each)] = ""
    return Quiz(entry["question"], entry["right"], wrong, entry["why"])


def _checked_selector(selector: StepSelector) -> StepSelector:
    if isinstance(selector, str):
        one_of("step", selector, ("last", "violation"))
    elif not isinstance(selector, int):
        _check_keys(
            selector, {"line": int, "ell": int, "m": int, "round": int, "phase": str, "violation": str}
        )
    return selector
