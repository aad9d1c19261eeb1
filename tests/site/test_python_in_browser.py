"""Python in the browser, without the page. Most tests share one boot."""

import json
import re
from base64 import b64decode, b64encode
from io import BytesIO
from types import SimpleNamespace

import networkx as nx
import pytest
from openpyxl import Workbook
from PIL import Image
from pyodide_worker import PyodideWorker, WorkerError, recording_handler, write_bare_site
from servers import ROOT, serving_folder

import kwviz
from kwviz.export import EXPORTS, export_chunks
from kwviz.export.comparison import COMPARISON_EXPORTS
from kwviz.site.pyodide_release import OFFICIAL

PRELUDE = """
import base64, dataclasses, json, pathlib, sys
import kwviz, kwviz.site.host
from kwviz.workbench.export_files import download_comparison, download_run

graph = kwviz.random_unit_disk(6, 0.6, seed=1)

def outcome(source, seconds):
    pathlib.Path("mine.py").write_text(source)
    try:
        kwviz.run(graph, dataclasses.replace(kwviz.Program.load("mine.py"), turn_seconds=seconds))
    except kwviz.InputError as error:
        return f"{error.line}: {error}"
    return "finished"
"""
# The browser has no pytest, so the test of the vectors gets the little of it that it uses.
PYTEST = """
import numpy, types

class approx:
    __array_ufunc__ = None
    def __init__(self, expected, rel, abs):
        self.expected, self.margin = expected, numpy.maximum(rel * numpy.abs(expected), abs)
    def __eq__(self, found):
        return len(found) == len(self.expected) and bool((abs(found - self.expected) <= self.margin).all())

mark = types.SimpleNamespace(parametrize=lambda *_, **__: lambda test: test)
sys.modules["pytest"] = types.SimpleNamespace(approx=approx, mark=mark)
"""
CACHED = (
    """(async () => (await (await caches.open((await caches.keys())[0])).keys()).map(({ url }) => url))()"""
)


@pytest.fixture(scope="module")
def host(runtime, tmp_path_factory):
    folder, requested, bad_responses = tmp_path_factory.mktemp("host") / "bare", [], {}
    config = write_bare_site(folder, runtime)
    with serving_folder(folder, recording_handler(requested, bad_responses)) as url:
        yield SimpleNamespace(url=url, config=config, requested=requested, bad_responses=bad_responses)


@pytest.fixture(scope="module")
def python(browser, host):
    with browser.new_context() as context:
        python = PyodideWorker(context.new_page(), host.url, host.config)
        host.requested.clear()
        python(PRELUDE)
        python.first_files, python.first_progress = host.requested.copy(), python.progress.copy()
        yield python


@pytest.fixture
def bad_responses(host):
    yield host.bad_responses
    host.bad_responses.clear()


@pytest.fixture
def unstarted_python(browser, host):
    with browser.new_context() as context:
        yield PyodideWorker(context.new_page(), host.url, host.config)


def send_file(python, path, data):
    python(f"pathlib.Path({path!r}).parent.mkdir(parents=True, exist_ok=True)")
    python(f"pathlib.Path({path!r}).write_bytes(base64.b64decode({b64encode(data)}))")


def test_a_visit_loads_only_what_it_needs_and_tells_how_far_it_is(python, host):
    needed = [*host.config["core"].values(), *host.config["atStart"]]
    assert {path.removeprefix("/bare/") for path in python.first_files} == {
        "worker.js",
        *(file["url"] for file in needed),
    }
    shares = [share for share, _ in python.first_progress]
    assert shares == sorted(shares) and len(set(shares)) > len(needed) and shares[-1] <= 1


def test_a_package_that_fails_to_arrive_is_tried_again(python, bad_responses):
    attempt = (
        "try: import scipy.cluster; said = 'here'\nexcept kwviz.InputError as error: said = str(error)\nsaid"
    )
    bad_responses["scipy-cluster"] = 503, b""
    assert python(attempt).startswith("This needs scipy.cluster, which could not be downloaded.")
    bad_responses["scipy-cluster"] = 200, b"<html>Log in to this network</html>"
    assert python(attempt).startswith("This needs scipy.cluster, which arrived damaged.")
    assert not any("scipy-cluster" in url for url in python.run_javascript(CACHED))
    assert python.progress[-2:] == [[None, "Loading scipy.cluster…"], [None, ""]]
    bad_responses.clear()
    assert python(attempt) == "here"


def test_the_reference_vectors_pass(python):
    for path in ("data/vectors.json", "simulation/test_vectors.py"):
        send_file(python, f"/tests/{path}", (ROOT / "tests" / path).read_bytes())
    python(PYTEST)
    python("import runpy; vectors = runpy.run_path('/tests/simulation/test_vectors.py')")
    python("del sys.modules['pytest']")
    passed = python("len(list(map(vectors['test_every_iteration_matches'], vectors['CASES'])))")
    assert passed == len(json.loads((ROOT / "tests/data/vectors.json").read_bytes())) > 0


@pytest.mark.parametrize("kind", EXPORTS)
def test_each_export_is_like_the_native_one(python, kind):
    python("trace = kwviz.run(graph, k=1); scenario = kwviz.Scenario(graph, trace.settings, 3)")
    made = b64decode(python(f"download_run(trace, scenario, {kind!r})['content']"))
    native = b"".join(export_chunks(kwviz.run(kwviz.random_unit_disk(6, 0.6, seed=1), k=1), kind, 3))
    if kind in ("png", "gif"):
        ours, theirs = (Image.open(BytesIO(data)) for data in (made, native))
        assert (ours.size, ours.n_frames) == (theirs.size, theirs.n_frames)
        assert len(ours.convert("RGB").getcolors(2**24)) > 10
    elif kind == "graphml":  # its layout depends on whether lxml is installed
        assert nx.utils.graphs_equal(nx.parse_graphml(made), nx.parse_graphml(native))
    elif kind in ("svg", "tex"):  # another version of matplotlib may measure text differently
        assert re.sub(rb"[-\d.]+", b"", made) == re.sub(rb"[-\d.]+", b"", native)
    else:
        assert made == native


def test_each_export_of_a_comparison_works(python):
    python("pair = kwviz.run(graph, k=1), kwviz.run(graph, 'greedy')")
    starts = {"svg": b"<", "png": b"\x89PNG", "csv": b"run,", "zip": b"PK"}
    for kind, export in COMPARISON_EXPORTS.items():
        made = b64decode(python(f"download_comparison(*pair, 1, {kind!r})['content']"))
        assert made.startswith(starts[export.extension])


def test_a_workbook_opens(python):
    book, file = Workbook(), BytesIO()
    for row in (("source", "target"), ("a", "b"), ("b", "c")):
        book.active.append(row)
    book.save(file)
    send_file(python, "edges.xlsx", file.getvalue())
    assert (
        python("loaded = kwviz.load('edges.xlsx'); f'{loaded.labels} {loaded.edge_count}'")
        == "('a', 'b', 'c') 2"
    )


def test_the_solver_and_every_reader_find_their_packages(python):
    assert python("import networkx; kwviz.optimum(networkx.petersen_graph(), time_limit=60).upper") == 3
    python("import pkgutil; modules = pkgutil.walk_packages(kwviz.formats.__path__, 'kwviz.formats.')")
    assert python("len([__import__(each.name) for each in modules])") > 30


@pytest.mark.parametrize(
    ("body", "line"),
    [
        ("yield 1\n while True: pass", "3"),
        ("while True:\n  try:\n   while True: pass\n  except: pass\n  yield 1", "4"),
        ("try:\n  while True: pass\n except: return\n yield 1", "3"),
        ("f = lambda n: n < 2 or f(n - 1) + f(n - 2)\n yield f(99)", "2"),
        (
            "import kwviz\n kwviz.run(kwviz.random_unit_disk(2, 1), lambda me: (yield))\n"
            " while True: pass\n yield",
            "4",
        ),
    ],
)
def test_an_endless_loop_ends_at_its_line(python, body, line):
    source = f"def node(me):\n {body}\n"
    assert re.fullmatch(
        rf"{line}: Node 0, round \d, line {line} of mine.py .*: "
        r"still running after 0.5 s. Does a loop lack a yield\?",
        python(f"outcome({source!r}, 0.5)"),
    )


@pytest.mark.parametrize(
    "definition",
    [
        "def f(n): return f(n + 1)",
        "import functools\n@functools.cache\ndef f(n): return f(n + 1)",
        "def f(n): return sorted([1, 2], key=f)",
        "class A:\n def __repr__(self): return f'{[A()]}'\ndef f(n): return repr(A())",
        "import sys\nsys.setrecursionlimit(10**5)\ndef f(n): return f(n + 1)",
    ],
)
def test_endless_recursion_is_an_error_and_python_lives_on(python, definition):
    source = f"{definition}\ndef node(me):\n yield f(0)\n"
    assert re.search(r"line \d of mine.py .*RecursionError", python(f"outcome({source!r}, 60)"))


def test_deep_recursion_that_ends_is_allowed(python):
    source = "def f(n): return n and f(n - 1)\ndef node(me):\n yield f(900)\n"
    assert python(f"outcome({source!r}, 60)") == "finished"


def test_a_second_visit_comes_from_the_cache_which_it_tidies(python, host):
    python("import networkx")
    damaged = next(file["url"] for file in host.config["atStart"] if file["modules"] == ["kwviz"])
    python.run_javascript(f"""(async () => {{
        const cache = await caches.open((await caches.keys())[0]);
        await cache.put("files/outdated.zip", new Response("old"));
        await cache.put("{damaged}", new Response("damaged"));
        await (await caches.open("another site's")).put("theirs", new Response("kept"));
    }})()""")
    host.requested.clear()
    again = PyodideWorker(python.page.context.new_page(), host.url, host.config)
    assert again("import kwviz.site.host, networkx; len(networkx.petersen_graph())") == 10
    assert [path for path in host.requested if "/files/" in path] == [f"/bare/{damaged}"]
    assert any("/bytecode-" in url for url in again.run_javascript(CACHED))
    assert not any("outdated" in url for url in again.run_javascript(CACHED))
    assert again.run_javascript("caches.match('theirs').then((response) => response.text())") == "kept"


@pytest.mark.parametrize(
    ("response", "words"),
    [((404, b""), "could not be downloaded: the server answered 404"), ((200, b"x"), r"arrived damaged\.")],
)
def test_a_bad_download_is_named_and_not_cached(unstarted_python, bad_responses, response, words):
    bad_responses["python_stdlib"] = response
    with pytest.raises(WorkerError, match=rf"The file python_stdlib-\w+\.zip {words}"):
        unstarted_python("1")
    assert not any("python_stdlib" in url for url in unstarted_python.run_javascript(CACHED))


@pytest.mark.parametrize(
    "handicap",
    [
        "Cache.prototype.put = () => Promise.reject(new DOMException('', 'QuotaExceededError'))",
        "CacheStorage.prototype.open = () => Promise.reject(new DOMException('', 'SecurityError'))",
        "delete Crypto.prototype.subtle; delete WorkerGlobalScope.prototype.caches",
    ],
    ids=["full", "forbidden", "plain HTTP"],
)
def test_downloads_are_checked_without_a_cache_too(unstarted_python, host, runtime, bad_responses, handicap):
    file = host.config["core"]["loader"]
    download = f"""(async () => {{
        {handicap};
        const downloads = new DownloadCache(location.href);
        await downloads.open([config.core.loader.url]);
        return (await downloads.get(config.core.loader, () => {{}})).length;
    }})()"""
    bad_responses[file["url"]] = 200, (runtime / "pyodide.mjs").read_bytes().replace(b"\n", b"\r\n")
    with pytest.raises(WorkerError, match=r"The file pyodide-.* its line endings were converted"):
        unstarted_python.run_javascript(download)
    bad_responses.clear()
    assert unstarted_python.run_javascript(download) == file["size"]


def test_the_official_address_answered_from_local_files(browser, runtime, tmp_path):
    config, requested = write_bare_site(tmp_path / "default", None), []
    assert not list(tmp_path.rglob("*.wasm"))

    def answer(route):
        requested.append(name := route.request.url.removeprefix(OFFICIAL))
        route.fulfill(path=runtime / name, headers={"Access-Control-Allow-Origin": "*"})

    with serving_folder(tmp_path / "default") as url, browser.new_context() as context:
        context.route(f"{OFFICIAL}*", answer)
        python = PyodideWorker(context.new_page(), url, config)
        python(PRELUDE)
        assert (
            python("kwviz.optimum(graph).upper")
            == kwviz.optimum(kwviz.random_unit_disk(6, 0.6, seed=1)).upper
        )
        assert len(requested) == 6
        python("import PIL.Image")
        assert requested[6].startswith("pillow-")
