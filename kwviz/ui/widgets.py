"""Widgets in the sidebar's look."""

from collections.abc import Mapping
from typing import Any

import panel as pn
import panel_material_ui as pmui

_THEME = {"palette": {"primary": {"main": "#33415c"}}, "typography": {"fontSize": 13}}
LOOK: dict[str, Any] = {"size": "small", "sizing_mode": "stretch_width", "theme_config": _THEME}


def heading(text: str) -> pn.pane.HTML:
    return pn.pane.HTML(f"<b>{text}</b>", margin=(6, 10, 0, 10), styles={"font-size": "14px"})


def slider(label: str, start: int) -> Any:
    return pmui.IntSlider(
        label=label, format="0", start=start, end=start + 1, value=start, margin=(3, 14), **LOOK
    )


def select(label: str, titles: Mapping[str, str]) -> Any:
    return pmui.Select(
        label=label, options={title: key for key, title in titles.items()}, margin=(8, 10, 5, 10), **LOOK
    )
