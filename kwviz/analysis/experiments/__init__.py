"""Experiments: many runs, their averages, and a sentence on what they show.

`Spread(graph, repeats=500).run()` gives DataFrames, and `replay` gives any run's graph and settings.
"""

from kwviz.analysis.experiments.churn import Churn
from kwviz.analysis.experiments.experiment import Experiment, Findings
from kwviz.analysis.experiments.quality import Quality
from kwviz.analysis.experiments.scaling import Scaling
from kwviz.analysis.experiments.spread import Spread

__all__ = ["Churn", "Experiment", "Findings", "Quality", "Scaling", "Spread"]
