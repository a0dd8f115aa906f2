"""Larger nodes and labels in the same places, for the back row."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from safewalks.drawing.scene import ArcMark, Scene
from safewalks.drawing.theme import LABEL_FONT_SIZE, NODE_FONT_SIZE


def enlarged_scene(scene: Scene, scale: float) -> Scene:
    nodes = (n._replace(width=n.width * scale, height=n.height * scale) for n in scene.nodes)
    return replace(scene, nodes=tuple(nodes), arcs=tuple(_arc(arc, scale) for arc in scene.arcs))


def _arc(arc: ArcMark, scale: float) -> ArcMark:
    """A loop grows with its node, which would cover it otherwise."""
    bend = arc.curve.bend * (1 if arc.curve.direction is None else scale**0.5)
    return arc._replace(width=arc.width * scale**0.5, curve=arc.curve._replace(bend=bend))


def font_rules(scale: float) -> list[dict[str, Any]]:
    """For the end of a style sheet. Badges stay as they are, or they would cover arrowheads."""
    sizes = {"node": NODE_FONT_SIZE, "edge": LABEL_FONT_SIZE}
    return [
        {"selector": kind, "style": {"font-size": size * scale}} for kind, size in sizes.items()
    ]
