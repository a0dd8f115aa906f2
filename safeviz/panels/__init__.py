"""The side panels. A new one is a function from the explorer to HTML, and a line here."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from safeviz.markup import Action, Html, button, join
from safeviz.panels import compare, edit, graph, model, save, teach, walks, why
from safeviz.panels import open as open_
from safeviz.panels.common import show_panel, toggle_panel

if TYPE_CHECKING:
    from safeviz.explorer import Explorer


class SidePanel(NamedTuple):
    title: str
    draw: Callable[[Explorer], Html]  # Called only while the panel is open.
    in_header: bool = False  # Opened from the right of the header, and not by a tab.
    opens: Action = show_panel


PANELS: dict[str, SidePanel] = {
    "why": SidePanel("Why", why.draw),
    "model": SidePanel("Model", model.draw),
    "compare": SidePanel("Compare", compare.draw),
    "walks": SidePanel("Safe walks", walks.draw),
    "graph": SidePanel("Graph", graph.draw),
    "open": SidePanel("Open", open_.draw, in_header=True, opens=toggle_panel),
    "edit": SidePanel("Edit", edit.draw, in_header=True, opens=edit.toggle),
    "save": SidePanel("Save", save.draw, in_header=True, opens=toggle_panel),
    "teach": SidePanel("Teach", teach.draw, in_header=True),
}


def tabs(app: Explorer, in_header: bool = False) -> Html:
    return join(
        button(panel.title, panel.opens, {"panel": key}, pressed=key == app.state.panel)
        for key, panel in PANELS.items()
        if panel.in_header == in_header
    )


def open_panel(app: Explorer) -> Html:
    return PANELS.get(app.state.panel, PANELS["why"]).draw(app)
