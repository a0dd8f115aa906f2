"""The graph itself: its size, a search for a node, its components and the paths of its file."""

from __future__ import annotations

from typing import TYPE_CHECKING

from safeviz.markup import Html, action, button, join, section, shorten, tag, text_form
from safeviz.panels.common import paged, working
from safeviz.panels.remedies import choose_terminals, pick_component
from safeviz.state import Notice
from safeviz.tools import start_at
from safewalks.graph import Graph
from safewalks.part import describe_components
from safewalks.wording import count

if TYPE_CHECKING:
    from safeviz.explorer import Explorer

_COMPONENTS_LISTED = 8


@action
def find(app: Explorer, value: str) -> None:
    node = app.graph.node_index(value.strip())
    app.state.param.update(focus=node, player=None)
    start = button("Start a new walk here", start_at, {"kind": "node", "index": node})
    text = tag("p", "Found ", tag("b", shorten(app.graph.node_label(node), 60)), ".")
    app.state.notice = Notice(join(text, app.state.tool == "walk" and start))


@action
def show_path(app: Explorer, number: int) -> None:
    app.walk = app.graph.annotations.paths[number].arcs


def draw(app: Explorer) -> Html:
    graph = app.graph
    size = f"{count(graph.node_count, 'node')} and {count(graph.arc_count, 'arc')}"
    return join(
        tag(
            "p",
            tag("b", size),
            graph.flow and ", with a flow",
            ", strongly connected." if graph.is_strongly_connected else ".",
        ),
        text_form("Name of a node", "Find", find),
        _paths(app),
        not graph.is_strongly_connected and _components(app),
    )


def _paths(app: Explorer) -> Html | None:
    paths = app.graph.annotations.paths
    if not paths:
        return None
    rows, pager = paged(app, len(paths))
    buttons = (
        button(
            join(
                tag("span", shorten(paths[row].name, 60)),
                tag("span.muted", count(len(paths[row].arcs), "arc")),
            ),
            show_path,
            {"number": row},
            pressed=bool(paths[row].arcs) and paths[row].arcs == app.view.walk,
            disabled=not paths[row].arcs,
        )
        for row in rows
    )
    return section("Paths in the file", pager, tag("div.list", buttons))


def _components(app: Explorer) -> Html:
    graph = app.graph
    job = app.jobs.ask("components", graph, lambda: _listed(graph), 0.05)
    if not job.done or job.value is None:
        return working("Finding the components", job)
    total, cyclic, rows = job.value
    buttons = (
        button(join(tag("span", nodes), tag("span.muted", size)), pick_component, {"number": row})
        for row, (nodes, size) in enumerate(rows)
    )
    advice = f"{cyclic:,} with a cycle. Click one to work in it." if cyclic else "None has a cycle."
    return section(
        count(total, "strongly connected component"),
        tag("p.muted", advice, cyclic > len(rows) and f" These are the {len(rows)} largest."),
        tag("div.list", buttons),
        button("Choose s and t instead", choose_terminals),
    )


def _listed(graph: Graph) -> tuple[int, int, list[tuple[str, str]]]:
    components = graph.components()
    cyclic = [part for part in components if part.arc_count]
    rows = [
        (shorten(describe_components(graph, (part,)), 50), count(part.arc_count, "arc"))
        for part in cyclic[:_COMPONENTS_LISTED]
    ]
    return len(components), len(cyclic), rows
