"""`Scenario` is a graph, its settings and a step: what a scenario file or a link holds."""

from __future__ import annotations

import json
import re
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from kwviz import formats
from kwviz.errors import InputError, whole_number
from kwviz.files import PathLike, write_atomically
from kwviz.formats import scenario as scenario_format
from kwviz.formats.ambiguous_file import AmbiguousFile, report_doubts
from kwviz.formats.source import Source
from kwviz.graphs.limits import LIBRARY, Limits
from kwviz.graphs.network import Network, as_network
from kwviz.model.settings import Settings, known_settings
from kwviz.programs.program import NodeFunction, Program, is_program
from kwviz.simulation.simulator import run
from kwviz.simulation.trace import Trace

_BROKEN_LINK = "This link is cut off or damaged. Ask for it again, or for a scenario file."


@dataclass(frozen=True, eq=False)
class Scenario:
    """A graph, its settings and a step, as a scenario file or a link holds them.

    Parameters
    ----------
    network : Network or networkx.Graph
    settings : Settings
    step : int

    Raises
    ------
    InputError
        If one of them is of the wrong kind.

    Examples
    --------
    >>> scenario = kwviz.Scenario(nx.path_graph(3), kwviz.Settings(k=2), step=5)
    >>> scenario.network
    <Network of 3 nodes and 2 edges, Δ = 2>
    """

    network: Network
    settings: Settings = field(default_factory=Settings)
    step: int = 0
    page: Mapping[str, Any] = field(default_factory=dict)
    """How the page showed it. The run does not depend on this."""

    def __post_init__(self) -> None:
        if not isinstance(self.settings, Settings):
            raise InputError(f"Expected settings such as kwviz.Settings(k=2), not {self.settings!r:.60}.")
        object.__setattr__(self, "network", as_network(self.network))
        object.__setattr__(self, "step", whole_number("The step", self.step, 0, 10**9))

    @classmethod
    def load(cls, path: PathLike) -> Scenario:
        """Read a scenario file.

        Parameters
        ----------
        path : str or Path

        Returns
        -------
        Scenario

        Raises
        ------
        InputError
            If the file cannot be read as a scenario.

        Examples
        --------
        >>> kwviz.save(kwviz.run(nx.path_graph(3), k=2), "run.json")
        >>> kwviz.Scenario.load("run.json").settings.k
        2
        """
        scenario = open_file(*formats.read_file(path, LIBRARY), format="scenario")
        assert isinstance(scenario, Scenario)
        return scenario

    def save(self, path: PathLike) -> None:
        """Write a scenario file.

        Parameters
        ----------
        path : str or Path

        Raises
        ------
        InputError
            If the file cannot be written.

        Examples
        --------
        >>> kwviz.Scenario(nx.path_graph(3), step=5).save("run.json")
        """
        write_atomically(path, [self.to_json().encode()])

    def run(self, program: NodeFunction | Program | None = None) -> Trace:
        """Run the settings on the graph.

        Parameters
        ----------
        program : function or Program, optional
            Needed if the scenario ran a user's program, since a scenario holds no code.

        Returns
        -------
        Trace

        Raises
        ------
        InputError
            As `kwviz.run` does, and if the program is missing.

        Examples
        --------
        >>> kwviz.Scenario(nx.path_graph(3), kwviz.Settings("greedy")).run().dominating_set
        frozenset({1})
        """
        code = program if program is None or isinstance(program, Program) else Program(program)
        return run(self.network, **asdict(self.of(code).settings), program=code)

    def of(self, program: Program | None) -> Scenario:
        """This scenario with `program` as its algorithm, if it ran one. Its file may have been renamed."""
        if program and program.name and is_program(self.settings):
            return replace(self, settings=replace(self.settings, algorithm=program.name))
        return self

    def to_json(self) -> str:
        """The text of a scenario file.

        Returns
        -------
        str
            One line for each field, so that the settings are easy to find and to edit.

        Examples
        --------
        >>> '"step": 5' in kwviz.Scenario(nx.path_graph(3), step=5).to_json()
        True
        """
        fields = scenario_format.envelope(self.network)
        fields |= {"settings": asdict(self.settings), "step": self.step}
        if self.page:
            fields["page"] = self.page
        fields["graph"] = scenario_format.graph_data(self.network)
        lines = (f' "{name}": {json.dumps(value, separators=(",", ":"))}' for name, value in fields.items())
        return "{\n" + ",\n".join(lines) + "\n}\n"

    def to_token(self) -> str:
        """The scenario, packed for a link.

        Returns
        -------
        str
            What follows `#scenario=`.

        Examples
        --------
        >>> link = "http://localhost:5006/app#scenario=" + kwviz.Scenario(nx.path_graph(3)).to_token()
        """
        return urlsafe_b64encode(zlib.compress(self.to_json().encode())).decode().rstrip("=")

    @classmethod
    def from_token(cls, token: str, limits: Limits = LIBRARY) -> Scenario:
        """Unpack a link's scenario.

        Parameters
        ----------
        token : str
            What follows `#scenario=`.
        limits : Limits
            The largest graph to accept.

        Returns
        -------
        Scenario

        Raises
        ------
        InputError
            If the token is damaged, or the graph too large.

        Examples
        --------
        >>> kwviz.Scenario.from_token(kwviz.Scenario(nx.path_graph(3), step=5).to_token()).step
        5
        """
        inflater = zlib.decompressobj()
        try:
            packed = urlsafe_b64decode(re.sub(r"[^\w-]", "", token) + "==")
            data = inflater.decompress(packed, limits.file_bytes + 1)
        except (ValueError, zlib.error):
            raise InputError(_BROKEN_LINK) from None
        limits.check_bytes(len(data))
        if not inflater.eof:
            raise InputError(_BROKEN_LINK)
        return _read_scenario(Source("", data, None, None, {}, limits))


def open_file(
    data: bytes | str,
    name: str,
    limits: Limits = LIBRARY,
    doubts: list[AmbiguousFile] | None = None,
    **options: Any,
) -> Scenario | Network:
    """The scenario or graph that a file holds. `options` are those of `kwviz.load`.

    A doubt about the reading is added to `doubts`, or raised if there is no such list.
    """
    with formats.open_source(data, name, limits=limits, **options) as (source, file_format):
        if file_format is scenario_format.FORMAT:
            return _read_scenario(source)
        network = formats.read_network(source, file_format)
    if doubts is None:
        report_doubts(source.doubts, strict=True)
    else:
        doubts += source.doubts
    return network


def _read_scenario(source: Source) -> Scenario:
    content = scenario_format.read_document(source)
    settings = known_settings(scenario_format.checked_field(content, "settings", dict, {}))
    page = scenario_format.checked_field(content, "page", dict, {})
    network = formats.with_source_notes(source, scenario_format.read_graph(content, source))
    radius_changed = network.radius != content["graph"].get("radius")
    step = 0 if radius_changed else content.get("step", 0)  # another run may be shorter
    return Scenario(network, Settings(**settings), step, page)
