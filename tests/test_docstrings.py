"""Every public name has a docstring that names its parameters, with an example that runs."""

import doctest
import inspect
import re

import networkx as nx
import pytest

import kwviz
from kwviz import experiments, formats

INTERNAL = {
    "Network": {"labels_where", "reduce_around"},
    "Program": {"failing", "from_bytes"},
    "Scenario": {"of"},
    "Settings": {"described"},
    "Trace": {"checked_step", "failed_at", "laid_out", "moment", "narration"},
    **{name: {"conclude", "graph_of", "jobs"} for name in experiments.__all__},
}
"""Methods that only other parts of kwviz call."""


def public():
    named = {name: getattr(module, name) for module in (kwviz, experiments) for name in module.__all__}
    del named["Rounds"]  # a type alias cannot hold a docstring
    for name, thing in (named | {"parse": formats.parse}).items():
        yield name, thing
        for method in vars(thing) if inspect.isclass(thing) else ():
            member = getattr(thing, method, None)
            if callable(member) and method[0] != "_" and method not in INTERNAL.get(name, ()):
                yield f"{name}.{method}", member


PUBLIC = dict(public())


@pytest.mark.parametrize("name", PUBLIC)
def test_it_has_an_example_that_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {"kwviz": kwviz, "nx": nx}
    example = doctest.DocTestParser().get_doctest(PUBLIC[name].__doc__ or "", names, name, None, 0)
    assert example.examples
    report = []
    doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS).run(example, out=report.append)
    assert not report, "".join(report)


@pytest.mark.parametrize("name", [name for name, thing in PUBLIC.items() if inspect.isroutine(thing)])
def test_a_function_names_its_parameters_and_its_result(name):
    signature, text = inspect.signature(PUBLIC[name]), inspect.getdoc(PUBLIC[name]) or ""
    entries = ", ".join(
        re.findall(r"^([\w*, ]+?)(?: : .*)?$", text.partition("Parameters\n")[2], re.MULTILINE)
    )
    assert set(signature.parameters) - {"self"} <= set(re.findall(r"\w+", entries))
    assert "Returns\n" in text or signature.return_annotation in (None, "None")
