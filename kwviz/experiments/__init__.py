"""Experiments: many runs, their averages, and a sentence on what they show.

`Spread(graph, repeats=500).run()` gives DataFrames, and `replay` gives any run's graph and settings.
"""

from kwviz.experiments.churn import Churn
from kwviz.experiments.experiment import Experiment, Findings
from kwviz.experiments.quality import Quality
from kwviz.experiments.scaling import Scaling
from kwviz.experiments.spread import Spread

__all__ = ["Churn", "Experiment", "Findings", "Quality", "Scaling", "Spread"]
