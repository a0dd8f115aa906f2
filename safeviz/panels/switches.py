"""The lecturer's switches, which the Teach panel and the presenter's bar both show."""

from __future__ import annotations

from typing import TYPE_CHECKING

from safeviz import presenting
from safeviz.markup import Html, button, tag

if TYPE_CHECKING:
    from safeviz.explorer import Explorer


def answer_switch(app: Explorer) -> Html:
    hidden = app.view.hides_answer
    return button("Hide answer", presenting.hide_answer, pressed=hidden, title="Key H")


def theme_switch(app: Explorer) -> Html:
    dark = app.state.theme == "dark"
    return button("Dark", presenting.switch_theme, pressed=dark, title="Key D")


def withheld() -> Html:
    """Stands in for a panel that would give the answer away."""
    return tag("p.muted", "This waits until the answer is revealed.")


def keys_switch() -> Html:
    return button("Keys", presenting.pop_up, {"name": "keys"}, title="Key ?")
