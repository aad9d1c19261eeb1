"""Chains of inequalities as plain data. They are worked out one at a time, or all for an exported page."""

import json
import zlib
from base64 import b64encode
from dataclasses import replace
from typing import Any

from kwviz.model.invariant import FAILED_RELATIONS, Check
from kwviz.proof.chains import OF_A_NODE, OF_THE_GRAPH, provable
from kwviz.proof.chains.chain import Chain, Inequality, Meter
from kwviz.proof.chains.duality import most_loaded_in_lemma_1
from kwviz.simulation.trace import Trace
from kwviz.text import distinguishable, number

_MAX_HIGHLIGHTED_NODES = 200


def proof_index(trace: Trace) -> dict[str, Any]:
    """The names of the statements that have a chain.

    Lemma 1 and Theorem 3 are not checked as invariants, so "unlit" lists their titles and statements.
    """
    names, weighted = provable(trace.setup), trace.setup.algorithm.weighted
    dual = "Σy ≤ the cost" if weighted else "Σ 1/(δ⁽¹⁾+1) ≤ the size"
    if trace.settings.rounding == "ln":
        size = "ln(Δ+1)·Σx + OPT" if weighted else "(1 + α·ln(Δ+1)) · OPT"
    else:
        size = "factor·Σx + ln(Δ+1)·OPT" if weighted else "(ln(Δ+1) + α·factor) · OPT"
    unlit = (
        ("lemma-1", "Lemma 1", f"{dual} of any dominating set", "Degrees alone give a lower bound."),
        ("theorem-3", "Theorem 3", f"expected size ≤ {size}", "It is about the mean; one run may exceed it."),
    )
    return {
        "ofNode": [name for name in names if name in OF_A_NODE],
        "ofGraph": [name for name in names if name in OF_THE_GRAPH],
        "unlit": [
            {"name": name, "title": title, "statement": statement, "meaning": meaning}
            | {"checks": [{"step": step, "ok": True} for step in _steps_with_chain(trace, name)]}
            for name, title, statement, meaning in unlit
            if name in names
        ],
    }


def _steps_with_chain(trace: Trace, name: str) -> list[int]:
    """The steps at which a statement has a chain. Lemma 1 needs only the graph, and Theorem 3 needs p."""
    if name == "lemma-1":
        return [0]
    return [check.step for check in _checks(trace, "uncovered-chance" if name == "theorem-3" else name)]


def _checks(trace: Trace, name: str) -> list[Check]:
    """The checks of a built-in invariant. A user's of the same name comes later in the list."""
    invariant = next(each for each in trace.setup.invariants if each.name == name)
    return [check for check in trace.checks if check.invariant is invariant]


def proof(trace: Trace, name: str, step: int, node: int | None) -> dict[str, Any] | None:
    """The chain of a check at a node, by default the worst. None if the run has no such thing."""
    if name not in provable(trace.setup) or step not in _steps_with_chain(trace, name):
        return None
    if name in OF_THE_GRAPH:
        return _chain_data(OF_THE_GRAPH[name](trace.moment(step)), None)
    node = _worst_node(trace, name, step) if node is None else node
    return _chain_at_node(trace, name, step, node) if 0 <= node < len(trace.network) else None


def packed_proofs(trace: Trace, most: int) -> dict[str, Any]:
    """Every chain, as deflated JSON by "name step node", unless they are more than `most`."""
    checks = [(name, step) for name in provable(trace.setup) for step in _steps_with_chain(trace, name)]
    nodes = range(len(trace.network))
    needed = sum(len(nodes) if name in OF_A_NODE else 1 for name, _ in checks)
    if needed > most:
        return {"needed": needed, "most": most}
    chains: dict[str, Any] = {}
    for name, step in checks:
        chains[f"{name} {step} null"] = proof(trace, name, step, None)
        if name in OF_A_NODE:
            chains |= {f"{name} {step} {node}": _chain_at_node(trace, name, step, node) for node in nodes}
    text = json.dumps(chains, ensure_ascii=False, separators=(",", ":"))
    return {"deflated": b64encode(zlib.compress(text.encode())).decode()}


def _worst_node(trace: Trace, name: str, step: int) -> int:
    if name == "lemma-1":
        return most_loaded_in_lemma_1(trace.moment(step))
    check = next(each for each in _checks(trace, name) if each.step == step)
    return check.measurement.worst or 0


def _chain_at_node(trace: Trace, name: str, step: int, node: int) -> dict[str, Any]:
    chain = OF_A_NODE[name](trace.moment(step), node)
    if trace[step].crashed == node:
        chain = replace(chain, case=f"This node has crashed, and keeps its old values. {chain.case}")
    return _chain_data(chain, node)


def _chain_data(chain: Chain, node: int | None) -> dict[str, Any]:
    comparisons = zip(chain.comparisons(), chain.holds, strict=True)
    return {
        "node": node,
        "case": chain.case,
        "term": chain.term,
        "value": number(chain.value),
        "inequalities": [
            _inequality_data(left, inequality, holds) for (left, inequality), holds in comparisons
        ],
        "meter": _meter_data(chain.meter) if chain.meter else None,
    }


def _meter_data(meter: Meter) -> dict[str, Any]:
    return {
        "whileWhite": [float(f"{rise:.4g}") for rise in meter.while_white],
        "covering": float(f"{meter.covering:.4g}"),
        "limit": float(f"{meter.limit:.4g}"),
        "limitIs": meter.limit_is,
    }


def _inequality_data(left: float, inequality: Inequality, holds: bool) -> dict[str, Any]:
    failure = None
    if not holds:
        left_text, right_text = distinguishable(left, inequality.value)
        failure = f"{left_text} {FAILED_RELATIONS[inequality.relation]} {right_text}"
    return {
        "relation": inequality.relation,
        "term": inequality.term,
        "value": number(inequality.value),
        "reason": inequality.reason,
        "here": inequality.here,
        "nodes": [] if inequality.nodes is None else inequality.nodes[:_MAX_HIGHLIGHTED_NODES].tolist(),
        "cites": vars(inequality.cites) if inequality.cites else None,
        "failure": failure,
    }
