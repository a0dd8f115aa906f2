"""Starting a story, and what to offer where it does not apply."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from safeviz.markup import Html, action, button
from safeviz.overlays import view_of
from safeviz.player import Player
from safewalks.gallery import examples

if TYPE_CHECKING:
    from safeviz.explorer import Explorer

ALGORITHMS = ("reach", "scan", "bridges", "flowtigs")


@action
def tell(app: Explorer, story: str, playing: bool = True) -> None:
    """Play one of the `STORIES` about the view."""
    from safeviz.stories import STORIES, frames_of

    frames = partial(frames_of, app.view, story, app.scene if app.is_painted else None)
    chosen = STORIES[story]
    player = Player(chosen.title, frames, playing=playing, story=story, remedy=offer(story))
    app.state.param.update(player=player, tool="walk")


@action
def start(app: Explorer, value: str) -> None:
    """An algorithm waits at its first step, for there is a caption to read."""
    if value:
        tell(app, value, playing=False)


@action
def start_on_example(app: Explorer, story: str) -> None:
    from safeviz.stories import STORIES

    app.state.load(view_of(examples[STORIES[story].example]))
    start(app, story)


def offer(story: str) -> Html:
    from safeviz.stories import STORIES

    title = examples[STORIES[story].example].title
    return button(f"Watch it on “{title}”", start_on_example, {"story": story})
