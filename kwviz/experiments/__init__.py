"""Experiments: many runs, their averages, and a sentence on what they show.

Examples
--------
>>> len(kwviz.experiments.Spread(nx.petersen_graph(), repeats=50).run().runs)
50
"""

from kwviz.experiments.churn import Churn
from kwviz.experiments.experiment import Experiment, Findings
from kwviz.experiments.quality import Quality
from kwviz.experiments.scaling import Scaling
from kwviz.experiments.spread import Spread

__all__ = ["Churn", "Experiment", "Findings", "Quality", "Scaling", "Spread"]
