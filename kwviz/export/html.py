"""The player and one run in a single HTML file."""

from html import escape

from kwviz.export.run_description import run_description
from kwviz.playback import playback
from kwviz.playback.optimum import optimum_bounds
from kwviz.playback.proofs import packed_proofs
from kwviz.playback.questions import questions
from kwviz.simulation.trace import Trace
from kwviz.web import PLAYER_STYLES, bundle, script_json, stylesheet

_MAX_CHAINS = 5000
_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="description" content="{about}">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>body {{ margin: 0; }}
{styles}</style>
<body>
<noscript>This player needs JavaScript.</noscript>
<script type="application/json" id="run">{run}</script>
<script type="module">{script}</script>
</body>
</html>
"""


def html(trace: Trace, step: int, solver_seconds: float = 2, max_chains: int = _MAX_CHAINS) -> bytes:
    run = playback(trace)
    run |= {
        "start": step,
        "questions": questions(trace),
        "chains": packed_proofs(trace, max_chains),
        "about": run_description(trace),
        "optimum": optimum_bounds(trace, solver_seconds) if run["duals"] or run["sizeBreakdown"] else None,
    }
    return _PAGE.format(
        about=escape(run_description(trace)),
        title=escape(" · ".join(filter(None, (trace.network.name, "kwviz")))),
        styles=stylesheet(*PLAYER_STYLES),
        run=script_json(run),
        script=bundle("standalone.js"),
    ).encode(errors="backslashreplace")
