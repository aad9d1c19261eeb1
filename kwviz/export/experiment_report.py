"""An experiment's findings as a picture or a table."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from functools import partial
from math import isnan
from typing import Any, NamedTuple

from kwviz.experiments.experiment import Experiment, Findings, OnOneGraph
from kwviz.experiments.plot_data import Plot
from kwviz.export.csv_table import UTF8_MARK, csv_rows
from kwviz.export.experiment_figure import figure_file
from kwviz.text import spreadsheet_text


@dataclass(frozen=True)
class Report:
    """Findings, with the plots that show them."""

    name: str
    experiment: Experiment
    findings: Findings
    plots: Sequence[Plot]

    @property
    def graph(self) -> str | None:
        """The graph's name, unless the experiment makes graphs of its own."""
        return self.experiment.network.name if isinstance(self.experiment, OnOneGraph) else None


class ReportExport(NamedTuple):
    """A file format for a report: how the menu presents it, and how to write it."""

    title: str
    description: str
    extension: str
    write: Callable[[Report], bytes]


def _picture(extension: str, report: Report) -> bytes:
    findings = report.findings
    notes = [*findings.caveats, f"{report.experiment.subject} · ± and error bars: 95% confidence"]
    return figure_file(report.plots, findings.sentence, notes, extension)


def _runs_table(report: Report) -> bytes:
    """A row for each run. The column `run` has the numbers to which the averages' `typical` refers."""
    rows = [
        {"run": run}
        | {name: cell for name, cell in row.items() if name != "settings"}
        | asdict(row["settings"])
        for run, row in report.findings.runs.to_dict("index").items()
    ]
    return _table(report, rows)


def _means_table(report: Report) -> bytes:
    return _table(report, report.findings.means.to_dict("records"))


def _table(report: Report, rows: Sequence[dict[Any, Any]]) -> bytes:
    graph = {} if report.graph is None else {"graph": report.graph}
    content = csv_rows([[*rows[0], *graph], *(map(_cell, (row | graph).values()) for row in rows)])
    return content if content.isascii() else UTF8_MARK + content


def _cell(value: Any) -> Any:
    if isinstance(value, str):
        return spreadsheet_text(value)
    if isinstance(value, float):
        if isnan(value):
            return None
        if value.is_integer():
            return int(value)
    return value


REPORT_EXPORTS = {
    "svg": ReportExport("SVG", "the plot and its sentence, as a drawing", "svg", partial(_picture, "svg")),
    "png": ReportExport("PNG", "the plot and its sentence, as an image", "png", partial(_picture, "png")),
    "csv": ReportExport("CSV", "a row for each run", "csv", _runs_table),
    "averages": ReportExport("Averages", "a row for each mean, with its margin", "csv", _means_table),
}
