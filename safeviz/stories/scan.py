"""Two pointers move along each macrotig and find its omnitigs."""

from __future__ import annotations

from safeviz.overlays import needs
from safeviz.overlays.compose import blank
from safeviz.overlays.macrotigs import tigs_of
from safeviz.stories.base import Chapter, Story
from safeviz.view import View
from safewalks.drawing.paint.walks import in_view, mark_walk, name, steps_text
from safewalks.drawing.paint.water import paint_water
from safewalks.drawing.scene import Obstacle, Scene
from safewalks.drawing.sketch import Sketch
from safewalks.structures.hydrostructure import hydrostructure
from safewalks.structures.macrotigs import scan_steps

_MOST_MACROTIGS = 12


def _chapter(view: View, position: int) -> Chapter:
    tigs = tigs_of(view)
    macrotig, windows = tigs[position], scan_steps(view.graph, position)

    def frame(at: int) -> Sketch:
        if at == 0:
            sketch = blank(view, None, macrotig)
            mark_walk(sketch, macrotig, label="The macrotig")
            sketch.caption = (
                f"The macrotig is {name(macrotig, 12)}. The left pointer rests on join arcs and "
                "the right one on split arcs."
            )
        else:
            start, stop, is_omnitig = windows[at - 1]
            stretch = macrotig.stretch(start, stop)
            sketch = blank(view, None, stretch)
            paint_water(sketch, hydrostructure(view.graph, stretch))
            mark_walk(sketch, stretch, first=start + 1, label="Between the pointers")
            sketch.tag_arc(stretch[0], "left", "key")
            sketch.tag_arc(stretch[-1], "right", "key")
            then = (
                "The macrotig ends here." if at == len(windows) else "The right pointer moves on."
            )
            sketch.caption = f"{steps_text(start, stop).capitalize()}, {name(stretch)}, " + (
                f"are an omnitig. {then}"
                if is_omnitig
                else "are no omnitig: everything turns to vapor. The left pointer moves on."
            )
        sketch.title = f"Scanning macrotig {position + 1:,} of {len(tigs):,}"
        return sketch

    return len(windows) + 1, frame


def _a_macrotig(view: View) -> Obstacle | None:
    if tigs_of(view):
        return None
    reason = "There is no macrotig to scan: every omnitig of this graph is trivial."
    return Obstacle(reason, "Show macronodes", "change", {"overlay": "macronodes"})


def _tell(view: View, previous: Scene | None) -> list[Chapter]:
    tigs = tigs_of(view)
    near = in_view(blank(view, previous), tigs)[:_MOST_MACROTIGS] or [int(tigs.lengths.argmax())]
    near.sort(key=lambda position: -len(set(view.walk).intersection(tigs[position])))
    return [_chapter(view, position) for position in near]


STORY = Story(
    "scan",
    "Scanning the macrotigs",
    "Two pointers move along a macrotig, and the hydrostructure shifts with them.",
    _tell,
    (needs.a_branching_component, _a_macrotig),
    "macrotigs",
)
