"""The Teach panel: presenting, the algorithms to watch, the slides and practice."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from safeviz import presenting, watching
from safeviz.markup import Action, Html, action, button, join, segments, tag
from safeviz.overlays.base import first_obstacle
from safeviz.panels import deck, practice
from safeviz.panels.common import working
from safeviz.panels.switches import answer_switch, keys_switch, theme_switch
from safeviz.reading import PATIENCE
from safeviz.stories import STORIES
from safeviz.view import View

if TYPE_CHECKING:
    from safeviz.explorer import Explorer


@action
def open_page(app: Explorer, value: str) -> None:
    if value in _PAGES:
        app.state.teaching = value


def draw(app: Explorer) -> Html:
    present = button("Present", presenting.toggle, look="primary", title="Key P")
    titles = {name: name.title() for name in _PAGES}
    return join(
        tag("div.row.switches", present, answer_switch(app), theme_switch(app), keys_switch()),
        tag("div.pages", segments(titles, app.state.teaching, open_page)),
        _PAGES[app.state.teaching](app),
    )


def _watch(app: Explorer) -> Html:
    view = app.view
    if view.hides_answer:  # That there is no macrotig, for one, is a hint.
        return tag("div.stories", (_story(app, story, None) for story in watching.ALGORITHMS))
    key = id(view.graph), view.graph, view.walk, view.model
    job = app.jobs.ask("stories", key, partial(_why_not, view), PATIENCE)
    if not job.done:
        return working("Seeing which algorithms apply", job)
    if job.value is None:
        return tag("p.problem", str(job.error))
    return tag("div.stories", (_story(app, *story) for story in job.value.items()))


def _why_not(view: View) -> dict[str, str | None]:
    obstacles = {story: first_obstacle(view, STORIES[story].needs) for story in watching.ALGORITHMS}
    return {story: obstacle.reason if obstacle else None for story, obstacle in obstacles.items()}


def _story(app: Explorer, name: str, why_not: str | None) -> Html:
    story, playing = STORIES[name], app.state.player
    function: Action
    if why_not:
        words = join(tag("small", why_not, " ", tag("u", "Watch it on an example")))
        function, arguments = watching.start_on_example, {"story": name}
    else:
        words, function, arguments = tag("small", story.summary), watching.start, {"value": name}
    return button(
        join(tag("span.play", "▶", aria_hidden="true"), tag("b", story.title), words),
        function,
        arguments,
        look="elsewhere" if why_not else "",
        pressed=bool(playing and playing.story == name),
    )


_PAGES = {"watch": _watch, "slides": deck.draw, "practice": practice.opening}
