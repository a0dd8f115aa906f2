"""The switches for a lecture: large type, the theme, a hidden answer, and what pops up."""

from __future__ import annotations

from typing import TYPE_CHECKING

from safeviz.markup import action
from safeviz.state import State
from safewalks.gallery import examples

if TYPE_CHECKING:
    from safeviz.explorer import Explorer

_LABEL_SCALE = 1.4


def is_on(state: State) -> bool:
    return "presenting" in state.modes


def label_scale(state: State) -> float:
    """How much larger than usual the canvas draws nodes and labels."""
    return _LABEL_SCALE if is_on(state) else 1.0


def gives_away(app: Explorer, title: str) -> bool:
    """The name of an example, such as "A forbidden path", may be the hidden answer."""
    return app.view.hides_answer and any(title == example.title for example in examples.values())


@action
def toggle(app: Explorer) -> None:
    state = app.state
    state.param.update(modes=state.modes ^ {"presenting"}, tool="walk", popup=None)
    app.shell.tell("startPresenting" if is_on(state) else "stopPresenting")


@action
def switch_theme(app: Explorer) -> None:
    app.state.theme = "light" if app.state.theme == "dark" else "dark"


@action
def hide_answer(app: Explorer) -> None:
    app.state.hide_answer(not app.view.hides_answer)
    app.state.tool = "walk"


@action
def pop_up(app: Explorer, name: str | None = None) -> None:
    app.state.popup = None if name == app.state.popup else name
