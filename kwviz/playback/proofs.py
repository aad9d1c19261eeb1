"""Chains of inequalities as plain data. They are worked out one at a time, or all for an exported page."""

import json
import zlib
from base64 import b64encode
from dataclasses import replace
from typing import Any

from kwviz.model.invariant import Check
from kwviz.proof.chain import Chain, Inequality
from kwviz.proof.chains import OF_A_NODE, OF_THE_GRAPH, provable
from kwviz.proof.duality_chains import most_loaded_in_lemma_1
from kwviz.simulation.trace import Trace
from kwviz.text import distinguishable, number

_MOST_LIT = 200
_FAILED = {"≤": ">", "≥": "<", "=": "≠"}


def proofs(trace: Trace) -> dict[str, Any]:
    """The names that have a chain, and the two statements among them that no light checks."""
    names, setup = provable(trace.setup), trace.setup
    weighted, by_remark = setup.algorithm.weighted, setup.settings.rounding != "ln"
    factor, times = ("factor", "ln(Δ+1)") if by_remark else ("ln(Δ+1)", "1")
    size = f"{factor}·Σx + {'ln(Δ+1)·' * by_remark}OPT" if weighted else f"({times} + α·{factor}) · OPT"
    dual = "Σy ≤ the cost" if weighted else "Σ 1/(δ⁽¹⁾+1) ≤ the size"
    unlit = (
        (
            "lemma-1",
            "Lemma 1",
            f"{dual} of any dominating set",
            "Degrees alone give a lower bound.",
        ),
        ("theorem-3", "Theorem 3", f"expected size ≤ {size}", "It is about the mean; one run may exceed it."),
    )
    return {
        "ofNode": [name for name in names if name in OF_A_NODE],
        "ofGraph": [name for name in names if name in OF_THE_GRAPH],
        "unlit": [
            {"name": name, "title": title, "statement": statement, "meaning": meaning}
            | {"checks": [{"step": step, "ok": True} for step in _steps(trace, name)]}
            for name, title, statement, meaning in unlit
            if name in names
        ],
    }


def _steps(trace: Trace, name: str) -> list[int]:
    """Lemma 1 needs only the graph, and Theorem 3 needs p."""
    if name == "lemma-1":
        return [0]
    return [check.step for check in _checks(trace, "uncovered-chance" if name == "theorem-3" else name)]


def _checks(trace: Trace, name: str) -> list[Check]:
    """A user's invariant comes later in the list, should it have the same name."""
    invariant = next(each for each in trace.setup.invariants if each.name == name)
    return [check for check in trace.checks if check.invariant is invariant]


def proof(trace: Trace, name: str, step: int, node: int | None) -> dict[str, Any] | None:
    """The chain of a check at a node, by default the worst. None if the run has no such thing."""
    if name not in provable(trace.setup) or step not in _steps(trace, name):
        return None
    if name in OF_THE_GRAPH:
        return _described(OF_THE_GRAPH[name](trace.moment(step)), None)
    node = _worst(trace, name, step) if node is None else node
    return _at_node(trace, name, step, node) if 0 <= node < len(trace.network) else None


def packed_proofs(trace: Trace, most: int) -> dict[str, Any]:
    """Every chain, as deflated JSON by "name step node", unless they are more than `most`."""
    checks = [(name, step) for name in provable(trace.setup) for step in _steps(trace, name)]
    nodes = range(len(trace.network))
    needed = sum(len(nodes) if name in OF_A_NODE else 1 for name, _ in checks)
    if needed > most:
        return {"needed": needed, "most": most}
    chains: dict[str, Any] = {}
    for name, step in checks:
        chains[f"{name} {step} null"] = proof(trace, name, step, None)
        if name in OF_A_NODE:
            chains |= {f"{name} {step} {node}": _at_node(trace, name, step, node) for node in nodes}
    text = json.dumps(chains, ensure_ascii=False, separators=(",", ":"))
    return {"deflated": b64encode(zlib.compress(text.encode())).decode()}


def _worst(trace: Trace, name: str, step: int) -> int:
    if name == "lemma-1":
        return most_loaded_in_lemma_1(trace.moment(step))
    check = next(each for each in _checks(trace, name) if each.step == step)
    return check.measurement.worst or 0


def _at_node(trace: Trace, name: str, step: int, node: int) -> dict[str, Any]:
    chain = OF_A_NODE[name](trace.moment(step), node)
    if trace[step].crashed == node:
        chain = replace(chain, case=f"This node has crashed, and keeps its old values. {chain.case}")
    return _described(chain, node)


def _described(chain: Chain, node: int | None) -> dict[str, Any]:
    links = zip(chain.comparisons(), chain.holds, strict=True)
    return {
        "node": node,
        "case": chain.case,
        "term": chain.term,
        "value": number(chain.value),
        "links": [_link(left, link, holds) for (left, link), holds in links],
        "meter": (meter := chain.meter)
        and {
            "whileWhite": [float(f"{rise:.4g}") for rise in meter.while_white],
            "covering": float(f"{meter.covering:.4g}"),
            "limit": float(f"{meter.limit:.4g}"),
            "limitIs": meter.limit_is,
        },
    }


def _link(left: float, link: Inequality, holds: bool) -> dict[str, Any]:
    return {
        "relation": link.relation,
        "term": link.term,
        "value": number(link.value),
        "reason": link.reason,
        "here": link.here,
        "nodes": [] if link.nodes is None else link.nodes[:_MOST_LIT].tolist(),
        "cites": link.cites and vars(link.cites),
        "failure": None if holds else f" {_FAILED[link.relation]} ".join(distinguishable(left, link.value)),
    }
