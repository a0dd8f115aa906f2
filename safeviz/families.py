"""The kinds of model that the app offers, and how options carry over between them."""

from __future__ import annotations

import dataclasses
from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np

from safeviz.state import State
from safewalks.graph import Graph
from safewalks.models.base import Model
from safewalks.models.circular import Circular
from safewalks.models.flow import Flow
from safewalks.models.linear import Linear
from safewalks.models.st import STPaths, STTrails, STWalks


class Family(NamedTuple):
    title: str
    model: type[Model]
    solution: str


FAMILIES = {
    "circular": Family("Circular", Circular, "up to k closed walks that cover the graph"),
    "linear": Family("Linear", Linear, "up to k walks from s to t that cover the graph"),
    "paths": Family("s-t paths", STPaths, "a walk from s to t that repeats no node"),
    "trails": Family("s-t trails", STTrails, "a walk from s to t that repeats no arc"),
    "walks": Family("s-t walks", STWalks, "any walk from s to t"),
    "flow": Family("Flow", Flow, "a set of weighted walks that add up to the flow"),
}


def family_of(model: Model) -> str:
    """The key of the model's family; empty for a model of the user's own."""
    return next((key for key, family in FAMILIES.items() if type(model) is family.model), "")


def options_of(model: Any) -> dict[str, Any]:
    fields = dataclasses.fields(model) if dataclasses.is_dataclass(model) else ()
    return {field.name: getattr(model, field.name, None) for field in fields}


def with_options(model: Model, **options: Any) -> Model:
    return type(model)(**(options_of(model) | options))


def in_family(state: State, key: str, **options: Any) -> Model:
    """A model of that family, with as many of the present options as it takes."""
    kind = FAMILIES[key].model
    known = options_of(state.view.model)
    if "s" in options_of(kind):
        s, t = terminals(state, several=kind is Linear)
        known |= {"s": s, "t": t}
    carried = {name: known[name] for name in options_of(kind) if name in known}
    carried.pop("budget", None)  # Each kind of search counts its own kind of step.
    return kind(**(carried | options))


def terminals(state: State, several: bool) -> tuple[Any, Any]:
    """The s and t in use, or else the last ones used, or else a guess."""
    graph, options = state.view.graph, options_of(state.view.model)
    known = (options["s"], options["t"]) if "s" in options else state.terminals
    s, t = known or graph.memo(
        ("guessed terminals", several), lambda: guess_terminals(graph, several)
    )
    if several:
        return s, t
    return members(graph, s)[0], members(graph, t)[0]


def members(graph: Graph, terminal: Any) -> list[Hashable]:
    """The nodes that an s or t stands for, in the graph's order."""
    return sorted(terminal, key=graph.node_index) if isinstance(terminal, frozenset) else [terminal]


def guess_terminals(graph: Graph, several: bool) -> tuple[Any, Any]:
    """Where every walk must start and end: in the components that no arc enters, or leaves."""
    if graph.is_strongly_connected:
        return graph.nodes[0], graph.nodes[-1]
    component = graph.component_of
    tails, heads = component[graph.tails], component[graph.heads]
    tails, heads = tails[tails != heads], heads[tails != heads]
    numbers, first_node = np.unique(component, return_index=True)
    if several:
        ends = (first_node[np.setdiff1d(numbers, inner)] for inner in (heads, tails))
        s, t = (frozenset(graph.nodes[node] for node in nodes) for nodes in ends)
        return (s if len(s) > 1 else next(iter(s))), (t if len(t) > 1 else next(iter(t)))
    onward = dict(zip(tails.tolist(), heads.tolist(), strict=True))
    source = sink = max(onward, default=int(component[graph.tails[0]]))
    while sink in onward:
        sink = onward[sink]
    return graph.nodes[first_node[source]], graph.nodes[first_node[sink]]
