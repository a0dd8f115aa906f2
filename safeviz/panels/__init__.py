"""The side panels. A new one is a function from the explorer to HTML, and a line here."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from safeviz.markup import Html, button, join
from safeviz.panels import compare, graph, model, walks, why
from safeviz.panels.common import show_panel

if TYPE_CHECKING:
    from safeviz.explorer import Explorer


class SidePanel(NamedTuple):
    title: str
    draw: Callable[[Explorer], Html]  # Called only while the panel is open.
    in_header: bool = False  # Opened from the right of the header, and not by a tab.


PANELS: dict[str, SidePanel] = {
    "why": SidePanel("Why", why.draw),
    "model": SidePanel("Model", model.draw),
    "compare": SidePanel("Compare", compare.draw),
    "walks": SidePanel("Safe walks", walks.draw),
    "graph": SidePanel("Graph", graph.draw),
}


def tabs(app: Explorer, in_header: bool = False) -> Html:
    return join(
        button(panel.title, show_panel, {"panel": key}, pressed=key == app.state.panel)
        for key, panel in PANELS.items()
        if panel.in_header == in_header
    )


def open_panel(app: Explorer) -> Html:
    return PANELS.get(app.state.panel, PANELS["why"]).draw(app)
