"""Sea, cloud, vapor and river."""

from safeviz.overlays import needs
from safeviz.overlays.base import Option, Overlay
from safeviz.overlays.facts import heart_of
from safeviz.view import View
from safewalks.drawing.paint.walks import steps_text
from safewalks.drawing.paint.water import paint_water, water_caption
from safewalks.drawing.sketch import Sketch
from safewalks.structures.hydrostructure import Hydrostructure, hydrostructure

OF = Option("of", "Hydrostructure of", {"heart": "The heart", "walk": "The whole walk"})


def water_of(view: View) -> tuple[Hydrostructure, str]:
    """The chosen hydrostructure, and what it is of. The theorems take a trivial walk whole."""
    cut = heart_of(view)
    if OF.of(view) == "walk" or len(cut.core) == len(cut.walk):
        return hydrostructure(view.graph, cut.walk), "the whole walk"
    return hydrostructure(view.graph, cut.core), f"the heart ({steps_text(cut.start, cut.stop)})"


def _paint(sketch: Sketch, view: View) -> None:
    water, subject = water_of(view)
    paint_water(sketch, water)
    sketch.title, sketch.caption = f"Hydrostructure of {subject}", water_caption(water)
    cut = heart_of(view)
    if cut.trivial and not water.bridge_like:
        sketch.caption += " The walk is trivial, so this alone does not make it unsafe."
    elif not water.bridge_like and len(cut.core) < len(water.walk):
        sketch.caption += " The theorems look at the heart alone."


OVERLAY = Overlay(
    "hydrostructure",
    "Hydrostructure",
    "How the walk divides the graph into sea, cloud, vapor and river.",
    _paint,
    (needs.a_walk_in_one_component,),
    (OF,),
    shows_wings=True,
    sees_all=True,
)
