"""The page while presenting: graph, verdict and legend, and one quiet bar for the presenter."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from safeviz import player, presenting, slides, watching
from safeviz.markup import Html, button, join, section, select, tag
from safeviz.panels import frame, why
from safeviz.panels.prose import prose
from safeviz.panels.switches import answer_switch, keys_switch, theme_switch
from safeviz.stories import STORIES

if TYPE_CHECKING:
    from safeviz.explorer import Explorer


def _bar(app: Explorer) -> Html:
    deck = app.state.deck
    if app.frame is not None:
        return player.transport(app.state.player, app.frame, player.leave_button())
    at = -1 if deck.at is None else deck.at
    last = len(deck.views) - 1
    turning = (
        button("‹", slides.turn, {"by": -1}, disabled=at <= 0, aria_label="Previous slide"),
        tag("span.muted", f"Slide {at + 1} of {last + 1}" if at >= 0 else "Slides"),
        button("›", slides.turn, {"by": 1}, disabled=at == last, aria_label="Next slide"),
    )
    stories = {"": "Watch…"} | {name: STORIES[name].title for name in watching.ALGORITHMS}
    return join(
        bool(deck.views) and tag("div.row", turning),
        tag(
            "div.menus",
            select("Watch", stories, "", watching.start),
            answer_switch(app),
            theme_switch(app),
            tag("button", "Full screen", type="button", data_command="fullScreen", title="Key F"),
            keys_switch(),
            # While an arc is being chosen, Escape ends that.
            button(
                "Stop presenting",
                presenting.toggle,
                key="escape" if app.state.tool == "walk" else None,
            ),
        ),
    )


def _title(app: Explorer) -> Html:
    state = app.state
    if state.notice or state.task or state.tool != "walk" or app.reading.error:
        return frame.prompt(app)
    deck = state.deck
    on_slide = deck.at is not None and deck.views[deck.at].graph is app.graph
    title = deck.views[deck.at or 0].title if on_slide else app.view.title
    return tag("div.title", tag("h2", "" if presenting.gives_away(app, title) else title))


def _beside(app: Explorer) -> Html:
    """The caption of a step or of the overlay, a chart, or why the overlay is missing."""
    if app.frame is not None:
        return join(app.frame.scene and prose(app.shown.caption), why.chart(app))
    scene = app.scene
    if scene.obstacle:
        return join(not app.reading.verdict.error and app.walk and tag("p", scene.obstacle.reason))
    if app.view.hides_answer or not scene.caption:
        return join()
    return why.chart(app) or tag("div.overlay", section(scene.title, prose(scene.caption)))


REGIONS: dict[str, Callable[[Explorer], Html]] = {
    "header": _bar,
    "prompt": _title,
    "tabs": lambda _: join(),
    "panel": _beside,
}
