import pickle
from dataclasses import replace

import networkx as nx
import pytest

import kwviz

TEXT = "def node(me):\n    me.x = 1\n    yield 0\n    yield 0\n"


def test_a_loaded_program_travels_as_it_was_read_with_its_limits(tmp_path):
    (path := tmp_path / "mine.py").write_text(TEXT)
    program = kwviz.Program.load(path)
    path.unlink()
    assert kwviz.solve(nx.path_graph(2), pickle.loads(pickle.dumps(program))).rounds == 2
    with pytest.raises(kwviz.InputError, match="after 1 rounds"):
        kwviz.solve(nx.path_graph(2), pickle.loads(pickle.dumps(replace(program, max_rounds=1))))


def test_a_program_that_its_file_does_not_hold_whole_is_not_portable():
    program = kwviz.Program.from_bytes(TEXT.encode(), "mine.py")
    assert program.portable
    assert not replace(program, invariants=[lambda state: True]).portable
    assert not kwviz.Program(program.node).portable


def test_an_invariant_is_quoted_from_the_version_that_was_loaded(tmp_path):
    for wrong in ("1 / 0", "2 / 0"):
        (path := tmp_path / "mine.py").write_text(f"invariants = [lambda state: {wrong}]")
        with pytest.raises(kwviz.InputError, match=wrong):
            kwviz.run(nx.path_graph(2), kwviz.Program.load(path))
