"""What Undo and Redo bring back."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from kwviz.model.settings import Settings
from kwviz.workbench.drawing import Drawing
from kwviz.workbench.runs import suited
from kwviz.workbench.shared_cache import graph_bytes

MAX_BYTES = 64 * 10**6
MAX_STEPS = 500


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


class History(list[Snapshot]):
    """A stack that forgets its oldest snapshots once they grow too many or too large, but never the last."""

    def append(self, snapshot: Snapshot) -> None:
        super().append(snapshot)
        del self[:-MAX_STEPS]
        while len(self) > 1 and sum(graph_bytes(each.drawing.network) for each in self) > MAX_BYTES:
            del self[0]
