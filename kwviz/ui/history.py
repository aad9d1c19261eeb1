"""What Undo and Redo bring back."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from kwviz.model.settings import Settings
from kwviz.ui.drawing import Drawing
from kwviz.ui.runs import suited


@dataclass(frozen=True)
class Snapshot:
    """A drawing, and those settings that went when it did. The others are none of Undo's business."""

    drawing: Drawing
    settings: Mapping[str, Any]

    @classmethod
    def of(cls, drawing: Drawing, settings: Settings, names: Iterable[str]) -> "Snapshot":
        return cls(drawing, {name: getattr(settings, name) for name in names})

    def restored(self, current: Settings) -> Settings:
        return suited(replace(current, **self.settings), self.drawing.network)
