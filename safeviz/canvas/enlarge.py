"""Larger nodes and labels in the same places, for the back row."""

from __future__ import annotations

from dataclasses import replace

from safewalks.drawing.scene import ArcMark, Scene
from safewalks.drawing.shapes import border
from safewalks.drawing.text import text_width
from safewalks.drawing.theme import LABEL_FONT_SIZE

_ARROWHEAD = 16


def enlarged_scene(scene: Scene, scale: float) -> Scene:
    nodes = (n._replace(width=n.width * scale, height=n.height * scale) for n in scene.nodes)
    return replace(scene, nodes=tuple(nodes), arcs=tuple(_arc(arc, scale) for arc in scene.arcs))


def _arc(arc: ArcMark, scale: float) -> ArcMark:
    """A loop grows with its node, which would cover it otherwise."""
    bend = arc.curve.bend * (1 if arc.curve.direction is None else scale**0.5)
    return arc._replace(width=arc.width * scale**0.5, curve=arc.curve._replace(bend=bend))


def label_scales(scene: Scene, scale: float) -> dict[int, float]:
    """By arc of an enlarged scene: a label grows only as far as it leaves the arrowhead clear."""
    scales = dict.fromkeys((arc.arc for arc in scene.arcs), scale)
    nodes = {node.node: node for node in scene.nodes}
    for arc in scene.arcs:
        tail, head = nodes[arc.tail], nodes[arc.head]
        if scale == 1 or not arc.label or (span := complex(head.x - tail.x, head.y - tail.y)) == 0:
            continue
        node = border("ellipse", complex(head.width, head.height) / 2, span)
        size = complex(text_width(arc.label, LABEL_FONT_SIZE, bold=True), LABEL_FONT_SIZE) + 6 + 6j
        room = abs(span) / 2 - abs(node) - _ARROWHEAD
        fitting = room / abs(border("rectangle", size / 2, span))
        scales[arc.arc] = max(1, min(scale, round(fitting, 1)))
    return scales
