"""Which part of the scene the browser should bring into view."""

from __future__ import annotations

from collections.abc import Container
from typing import Any

from safewalks.drawing.scene import Box, Scene

_PADDING = 28.0


def viewport(scene: Scene, is_whole: bool, walk: Container[int], tip: int | None) -> dict[str, Any]:
    """Boxes around all that is drawn, what to fit at first, and what to keep in view.

    A whole graph is fitted whole. A neighbourhood is often too large to read, so there it is the
    walk. The node `tip` is kept in view, and in a neighbourhood the nodes next to it as well.
    """
    near = {tip}
    if not is_whole:
        links = ((arc.tail, arc.head) for arc in scene.arcs)
        near.update(node for link in links if tip in link for node in link)
    walked = {node for arc in scene.arcs if arc.arc in walk for node in (arc.tail, arc.head)}
    boxes = {
        "box": scene.box,
        "home": None if is_whole else _around(scene, walked | near),
        "near": _around(scene, near),
        "tip": _around(scene, {tip}),
    }
    return {name: box and list(box) for name, box in boxes.items()}


def _around(scene: Scene, nodes: Container[int | None]) -> Box | None:
    marks = [mark for mark in scene.nodes if mark.node in nodes]
    if not marks:
        return None
    return (
        min(mark.x - mark.width / 2 for mark in marks) - _PADDING,
        min(mark.y - mark.height / 2 for mark in marks) - _PADDING,
        max(mark.x + mark.width / 2 for mark in marks) + _PADDING,
        max(mark.y + mark.height / 2 for mark in marks) + _PADDING,
    )
