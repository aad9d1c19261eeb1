"""A link's token in two pieces, so that a new setting does not send the graph again.

Joined, they are a token that `Scenario.from_token` reads: one zlib stream, flushed after the graph.
"""

import zlib
from base64 import urlsafe_b64encode
from dataclasses import asdict

from kwviz.formats.scenario import envelope, graph_data
from kwviz.graphs.network import Network
from kwviz.playback import as_json
from kwviz.scenario import Scenario
from kwviz.workbench.shared_cache import weakly_cached

_EMPTY_BLOCK = b"\x00\x00\x00\xff\xff"


def token_head(network: Network) -> str:
    return _head(network)[0]


def token_tail(scenario: Scenario) -> str:
    rest = {"settings": asdict(scenario.settings), "step": scenario.step, "page": scenario.page}
    text = as_json(rest).replace("{", ",", 1).encode()
    checksum = zlib.adler32(text, _head(scenario.network)[1]).to_bytes(4)
    return urlsafe_b64encode(zlib.compress(text, wbits=-zlib.MAX_WBITS) + checksum).decode().rstrip("=")


@weakly_cached
def _head(network: Network) -> tuple[str, int]:
    """The token up to the end of the graph, and the checksum so far."""
    text = as_json(envelope(network) | {"graph": graph_data(network)}).removesuffix("}").encode()
    packer = zlib.compressobj()
    packed = packer.compress(text) + packer.flush(zlib.Z_FULL_FLUSH)
    while len(packed) % 3:  # base64 can be cut only after whole groups of three bytes
        packed += _EMPTY_BLOCK
    return urlsafe_b64encode(packed).decode(), zlib.adler32(text)
