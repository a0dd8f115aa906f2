"""The walk alone."""

from safeviz.overlays.base import Overlay
from safeviz.overlays.facts import heart_of, walk_of
from safeviz.view import View
from safewalks.drawing.paint.walks import name, steps_text
from safewalks.drawing.sketch import Sketch


def _paint(sketch: Sketch, view: View) -> None:
    if not view.walk:
        sketch.caption = "Click an arc to start a walk."
        return
    cut = heart_of(view)
    if cut.trivial:
        sketch.caption = f"The walk {name(walk_of(view))} is trivial: no join comes before a split."
    else:
        sketch.caption = (
            f"The heart, from the first join to the last split, is {name(cut.heart)} "
            f"({steps_text(cut.start, cut.stop)})."
        )


OVERLAY = Overlay(
    "walk", "The walk", "The walk with its heart and wings.", _paint, shows_wings=True
)
