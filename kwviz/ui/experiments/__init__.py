"""The Experiments tab."""

from kwviz.ui.experiments.tab import FILLING
from kwviz.ui.experiments.tab import ExperimentsTab as experiments_tab

__all__ = ["FILLING", "experiments_tab"]
