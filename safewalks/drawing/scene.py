"""A picture as plain data. Lengths are in pixels at zoom 1, with y growing downwards.

All text is plain text, and may come from a user's file: whoever shows it must escape it.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, top, right, bottom


class Curve(NamedTuple):
    """How an arc runs, in the terms of cytoscape.js's unbundled Bézier edges.

    The control point lies `bend` to the right of the middle of the line from tail to head.
    A loop points `direction` degrees clockwise from up, and `bend` is its size.
    """

    bend: float = 0.0
    direction: float | None = None
    sweep: float = 0.0


class NodeMark(NamedTuple):
    """A node: `label` goes inside it, and `badge`, such as "s", beside it."""

    node: int  # The position in `graph.nodes`.
    x: float
    y: float
    width: float
    height: float
    label: str
    role: str = "plain"
    badge: str = ""
    badge_role: str = "note"
    ghost: bool = False  # Invisible to the model.
    hidden_arcs: int = 0  # Its arcs that are not drawn.


class Tag(NamedTuple):
    text: str
    role: str = "note"


class ArcMark(NamedTuple):
    """An arc, with a row of `tags` on it and a `halo` beneath it.

    `label` and `badge_role` say the same as the tags, for a canvas that has one pill an arc.
    """

    arc: int
    tail: int
    head: int
    curve: Curve
    width: float
    role: str = "plain"
    label: str = ""
    badge_role: str = "note"
    halo: str = ""
    ghost: bool = False
    tags: tuple[Tag, ...] = ()


class Region(NamedTuple):
    """A tinted area: a wide band, in the role's `tint`, under these nodes and arcs."""

    role: str
    nodes: tuple[int, ...]
    arcs: tuple[int, ...]


Swatch = Literal["part", "node", "arc", "halo", "badge", "region", "ghost"]


class LegendEntry(NamedTuple):
    """One line of the legend. The counts are over the whole graph, drawn or not."""

    swatch: Swatch
    role: str
    label: str
    term: str = ""  # A key of `GLOSSARY`; empty for a user's own part.
    nodes: int | None = None
    arcs: int | None = None
    symbol: str = ""  # The text of a badge.

    @property
    def counts(self) -> str:
        """
        >>> LegendEntry("part", "sea", "Sea", nodes=1, arcs=2).counts
        '1 node, 2 arcs'
        """
        numbers = {"node": self.nodes, "arc": self.arcs}
        if self.nodes is None and self.arcs is None:
            return ""
        counted = [f"{n:,} {noun}{'s' * (n != 1)}" for noun, n in numbers.items() if n]
        return ", ".join(counted) or "empty"


class Chart(NamedTuple):
    """A small bar chart with one bar a step. Bars at or below zero are drawn as unsafe."""

    title: str
    values: tuple[float, ...]
    labels: tuple[str, ...]  # The values, exactly.
    ticks: tuple[str, ...]


Action = Literal["change", "pick-walk", "pick-component", "pick-terminals", "pick-visible", "flow"]


@dataclass(frozen=True)
class Obstacle:
    """Why a picture cannot be drawn, and the way out.

    `remedy` is the text of a button. For the action "change", the button sets `changes` on the
    view; the other actions need the user.
    """

    reason: str
    remedy: str
    action: Action
    changes: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Scene:
    """Everything that a canvas or an export shows."""

    nodes: tuple[NodeMark, ...]
    arcs: tuple[ArcMark, ...]
    box: Box  # Holds every node, curve and label.
    regions: tuple[Region, ...] = ()
    legend: tuple[LegendEntry, ...] = ()
    title: str = ""
    caption: str = ""
    chart: Chart | None = None
    obstacle: Obstacle | None = None
    # For a picture that stands alone, such as an export:
    subtitle: str = ""
    verdict: str = ""
    reason: str = ""
