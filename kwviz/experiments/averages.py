"""Means with 95% confidence intervals."""

from __future__ import annotations

from math import isnan, nan, sqrt
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import stdtrit

from kwviz.text import number

if TYPE_CHECKING:
    from pandas import DataFrame


def mean_and_margin(values: ArrayLike) -> tuple[float, float]:
    """The mean, and half the width of Student's interval, which is NaN for a single value."""
    sample = np.asarray(values, dtype=float)
    n = len(sample)
    margin = stdtrit(n - 1, 0.975) * sample.std(ddof=1) / sqrt(n) if n > 1 else nan
    return float(sample.mean()), float(margin)


def plus_minus(mean: float, margin: float) -> str:
    """As in "25.3 ± 0.6", to the margin's second digit at most."""
    if isnan(margin) or margin < 1e-9:
        return number(mean)
    decimals = next(digits for digits, least in enumerate((10, 0.1, 0.01, 0)) if margin >= least)
    return f"{mean:,.{decimals}f} ± {margin:,.{decimals}f}"


def group_means(runs: DataFrame, by: list[str], column: str) -> DataFrame:
    """For each group, the mean and margin of `column`, and the index of the run nearest to the mean."""
    import pandas as pd

    rows = []
    for key, group in runs.dropna(subset=column).groupby(by, sort=False):
        mean, margin = mean_and_margin(group[column])
        rows.append((*key, mean, margin, len(group), (group[column] - mean).abs().idxmin()))
    return pd.DataFrame(rows, columns=[*by, "mean", "margin", "runs", "typical"])
