"""Builds each experiment's plots from its findings, as plain data."""

from __future__ import annotations

from dataclasses import replace
from math import ceil, isnan
from typing import TYPE_CHECKING, Any

import numpy as np

from kwviz.algorithms import ALGORITHMS
from kwviz.experiments.averages import plus_minus
from kwviz.experiments.experiment import PAPER, RIVALS, Findings, title
from kwviz.experiments.plot_data import Axis, Layer, Plot, Target, band, bars, error_bars, line, points, stems
from kwviz.text import count, number

if TYPE_CHECKING:
    from pandas import DataFrame

_SIZE = "|DS|, nodes in the set"
_THEOREMS = {"known-delta": "Theorem 4's bound", "unknown-delta": "Theorem 5's bound"}
_MAX_BARS = 30
_LEVELS_APART = 0.03  # of the largest size; closer lines would overprint


def quality(findings: Findings, against: str) -> list[Plot]:
    """Plots of the set's size and of Σx, `against` "k" or "rounds"."""
    means = findings.means
    is_rival = means["algorithm"].isin(RIVALS)
    ks = sorted(set(means.loc[~is_rival, "k"].tolist()))
    # Beside the ks, each algorithm that has no k gets a column, so that equal sizes all show.
    columns = {name: ks[-1] + 0.7 + 0.5 * i for i, name in enumerate(means.loc[is_rival, "algorithm"])}
    if against == "k":
        sizes_axis = Axis("k", ks[0] - 0.4, max(columns.values()) + 0.3, ks)
        sums_axis = replace(sizes_axis, high=ks[-1] + 0.4)
    else:
        sizes_axis = sums_axis = _log_axis("rounds", 1.5, 1.3 * means["rounds"].max())
    return [_sizes_plot(findings, against, sizes_axis, columns), _sums_plot(findings, against, sums_axis)]


def _sizes_plot(findings: Findings, against: str, x_axis: Axis, rival_columns: dict[str, float]) -> Plot:
    best, means = findings.optimum, findings.means
    assert best
    left, right = x_axis.low, x_axis.high
    layers = [band("optimum", "Optimum", left, best.lower, right, best.upper)]
    targets, levels = [], [best.upper]
    for name, rows in _by_algorithm(means):
        x, label, mean = _x_values(name, rows, against), _label(name, rows, against), rows["mean"]
        if name not in RIVALS:
            if mean.isna().all():  # a program that chooses no set
                continue
        elif against == "k" or not rows["rounds"].any():  # it has no x, so it gets a level line
            level = mean.iloc[0]
            if all(abs(level - other) > _LEVELS_APART * means["mean"].max() for other in levels):
                levels.append(level)
                layers.append(line(name, label, [left, right], [level] * 2))
            x = np.full(len(rows), rival_columns[name] if against == "k" else right / 1.1)
        else:
            layers.append(error_bars(name, x, mean, rows["rounds_margin"], 0))
        layers += points(_series(name), label, x, mean, rows["margin"], 14 if name in RIVALS else 9)
        targets += _targets(findings, rows, x.tolist(), "mean", "margin", "|DS|")
    y_axis = _axis_from_zero(_SIZE, max(best.upper, (means["mean"] + means["margin"].fillna(0)).max()))
    return Plot("The set, after rounding", x_axis, y_axis, layers, targets)


def _sums_plot(findings: Findings, against: str, x_axis: Axis) -> Plot:
    best, means = findings.optimum, findings.means
    assert best
    layers, bounds, targets = [], [], []
    for name, rows in _by_algorithm(means[~means["algorithm"].isin(RIVALS)]):
        x = _x_values(name, rows, against)
        layers += points(_series(name), _label(name, rows, against), x, rows["sum_x"], rows["sum_x_margin"])
        targets += [t for t in _targets(findings, rows, x, "sum_x", "sum_x_margin", "Σx") if t.y > 0]
        if name in PAPER:
            bounds.append(line(name, _THEOREMS[name], x, rows["bound"], "dashed"))
    layers += [band("optimum", "LP optimum", x_axis.low, best.lp_lower, x_axis.high, best.lp_upper), *bounds]
    low = 0.75 * min(best.lp_lower, *means["sum_x"][means["sum_x"] > 0])
    high = 1.25 * max(means["bound"].max(), means["sum_x"].max())
    return Plot("The fractions, before rounding", x_axis, _log_axis("Σx", low, high), layers, targets)


def _x_values(algorithm: str, rows: DataFrame, against: str) -> Any:
    """Each row's x. The paper's two algorithms stand either side of each k, so that equal values show."""
    if against == "k" and algorithm in PAPER:
        return rows["k"] + (-0.07 if algorithm == "known-delta" else 0.07)
    return rows[against]


def _label(algorithm: str, rows: DataFrame, against: str) -> str:
    sequential = against != "k" and not rows["rounds"].any()
    return f"{title(algorithm)} (sequential)" if sequential else title(algorithm)


def spread(findings: Findings) -> list[Plot]:
    """A histogram of the set's size or, for a program that chooses no set, of the rounds."""
    best, summary = findings.optimum, findings.means.iloc[0]
    column, what = ("size", "|DS|") if best else ("rounds", "rounds")
    sizes = findings.runs[column].dropna().astype(int)
    width, least = ceil((sizes.max() - sizes.min() + 1) / _MAX_BARS), sizes.min()
    targets = []
    for _, group in sizes.groupby((sizes - least) // width):
        low, run = least + (group.iloc[0] - least) // width * width, int(group.index[0])
        which = f"{low:,} to {low + width - 1:,}" if width > 1 else f"{low:,}"
        text = f"{what} = {which}: {count(len(group), 'run')} · opens seed {findings.runs['seed'][run]}"
        targets.append(Target(low + (width - 1) / 2, len(group), run, text, width))
    top = 1.12 * max(target.y for target in targets)
    layers: list[Layer] = [bars(targets)]
    if best:
        layers.append(band("optimum", "Optimum", best.lower, 0, best.upper, top))
    reference_labels = {"expected": "Exact expectation", "bound": "Theorem 3's bound"}
    reference_labels = {name: label for name, label in reference_labels.items() if not isnan(summary[name])}
    layers += [line(name, label, [summary[name]] * 2, [0, top]) for name, label in reference_labels.items()]
    if not isnan(summary["margin"]):
        x, y = findings.means["mean"], 0 * findings.means["mean"] + 0.95 * top
        layers += [*points("size", "Mean", x, y), error_bars("size", x, y, summary["margin"], 0)]
    shown = [
        least,
        sizes.max(),
        *summary[list(reference_labels)],
        *((best.lower, best.upper) if best else ()),
    ]
    left, right = min(shown), max(shown)
    pad = width + 0.03 * (right - left)
    x_axis = _count_axis(_SIZE if best else "rounds", max(0, left - pad), right + pad)
    heading = "The set's size over seeds" if best else "The rounds over seeds"
    return [Plot(heading, x_axis, _count_axis("runs", 0, top), layers, targets)]


def scaling(findings: Findings) -> list[Plot]:
    means, layers, targets = findings.means, [], []
    for name, rows in _by_algorithm(means):
        layers += points(_series(name), title(name), rows["n"], rows["mean"], rows["margin"])
        targets += _targets(findings, rows, rows["n"], "mean", "margin", "rounds")
    ns = means["n"].unique().tolist()
    x_axis = Axis("n, nodes (log scale)", min(ns) / 1.2, max(ns) * 1.2, ns, log=True)
    y_axis = _axis_from_zero("rounds", (means["mean"] + means["margin"]).max())
    return [Plot("Rounds as the network grows", x_axis, y_axis, layers, targets)]


def churn(findings: Findings) -> list[Plot]:
    seed = findings.means["typical"][0]
    walk = findings.runs[findings.runs["seed"] == seed]

    ticks, x_axis = walk["tick"], Axis("tick", -1, len(walk))

    def targets(column: str, words: str, sign: int = 1) -> list[Target]:
        return [
            Target(ticks[run], sign * value, run, f"Tick {ticks[run]}: {number(value)} {words} · seed {seed}")
            for run, value in walk[column].dropna().to_dict().items()
        ]

    most = 1.15 * max(1, walk["joined"].max(), walk["left"].max())
    return [
        Plot(
            f"The set on a typical walk (seed {seed})",
            x_axis,
            _axis_from_zero(_SIZE, walk["size"].max()),
            points("size", "Members", ticks, walk["size"], size=8),
            targets("size", "in the set"),
        ),
        Plot(
            "Changes since the tick before",
            x_axis,
            _count_axis("nodes gained and lost", -most, most),
            stems("joined", "Joined", ticks, walk["joined"]) + stems("left", "Left", ticks, -walk["left"]),
            targets("joined", "joined") + targets("left", "left", -1),
        ),
    ]


def _series(algorithm: str) -> str:
    return algorithm if algorithm in ALGORITHMS else "program"


def _by_algorithm(means: DataFrame) -> list[tuple[str, DataFrame]]:
    return [(str(name), rows) for name, rows in means.groupby("algorithm", sort=False)]


def _targets(findings: Findings, rows: DataFrame, xs: Any, mean: str, margin: str, what: str) -> list[Target]:
    """A click target for each mean, which opens the run nearest to it."""
    targets = []
    for x, (_, row) in zip(xs, rows.iterrows(), strict=True):
        run = findings.runs.loc[row["typical"]]
        name = title(run["algorithm"])
        if run["algorithm"] in PAPER or ("k" in rows and len(rows) > 1):
            name += f", k = {run['k']}"
        if "n" in run:
            name += f", n = {run['n']:,}"
        text = f"{name}: {what} = {plus_minus(row[mean], row[margin])} · opens seed {run['seed']}"
        targets.append(Target(x, row[mean], row["typical"], text))
    return targets


def _axis_from_zero(label: str, highest: float) -> Axis:
    return _count_axis(label, 0, 1.08 * max(highest, 1))


def _count_axis(label: str, low: float, high: float) -> Axis:
    """An axis for counts, with ticks only at whole numbers."""
    return Axis(label, low, high, range(ceil(low), int(high) + 1) if high - low < 8 else ())


def _log_axis(label: str, low: float, high: float) -> Axis:
    steps = (1, 2, 5) if high / low < 400 else (1, 3)
    ticks = [step * 10**power for power in range(12) for step in steps if low <= step * 10**power <= high]
    return Axis(f"{label} (log scale)", low, high, ticks, log=True)
