"""The one mutable thing in the app."""

from __future__ import annotations

from collections import deque
from typing import Any, Literal, NamedTuple

import param

from safeviz.jobs import Task
from safeviz.view import View
from safewalks.drawing.scene import Scene

_UNDO_STEPS = 200


class Notice(NamedTuple):
    """A line above the graph, until the next action. `Html` may hold buttons."""

    text: str
    tone: Literal["info", "warning"] = "info"


class Deck(NamedTuple):
    """The slides, which of them is showing, and what they were before the last loss."""

    views: tuple[View, ...] = ()
    at: int | None = None
    earlier: tuple[View, ...] = ()


def _field(default: Any, doc: str) -> Any:
    return param.Parameter(default, doc=doc)


class State(param.Parameterized):
    """The view, its history, and what the user is in the middle of."""

    view: View = _field(None, "Change it by `change` or `load`, which can be undone.")
    tool: str = _field("walk", "What a click on the graph does: a key of `TOOLS`.")
    panel: str = _field("why", "The open side panel: a key of `PANELS`.")
    page: int = _field(0, "The page of the table in the open side panel.")
    theme: str = _field("light", "A key of `THEMES`.")
    modes: frozenset[str] = _field(frozenset(), "Classes of the page, for its CSS.")
    notice: Notice | None = _field(None, "What the last action had to say.")
    anchor: int | None = _field(None, "The node that a walk is about to start at.")
    focus: int | None = _field(None, "The node that was last searched for.")
    grows_at_start: bool = _field(False, "Which end of the walk changed last.")
    player: Any = _field(None, "The `Player` that is showing, if any.")
    task: Task | None = _field(None, "The slow change that is being worked out, if any.")
    terminals: tuple[Any, Any] | None = _field(None, "The last s and t that a model had.")
    deck: Deck = _field(Deck(), "The slides.")
    teaching: str = _field("watch", "The open page of the Teach panel.")
    practice: Any = _field(None, "The `Round` of practice that has set the view aside, if any.")
    aside: tuple[View, Any, Any] | None = _field(None, "That view, its past and its future.")
    choice: tuple[bool, int] = _field((False, 0), "Whether keys choose at the start; which arc.")
    popup: str | None = _field(None, 'What lies over the page: "keys", or a term to define.')
    opening: str = _field("file", "The open page of the Open panel.")
    upload: Any = _field(None, "The `Upload` that is arriving, if any.")
    refused: Any = _field(None, "The `Source` that could not be read, if the last one could not.")
    selected: Any = _field(None, "The `Selection` of the Edit panel.")
    neighbourhoods: Any = _field((), "Large graphs and what was drawn of them at each edit.")
    copied: Any = _field(None, "What the Save panel last `Copied`.")
    loads: int = _field(0, "Changes whenever the graph should be fitted anew.")

    def __init__(self, view: View) -> None:
        super().__init__(view=view)
        self._past: deque[tuple[View, int]] = deque(maxlen=_UNDO_STEPS)
        self._future: list[tuple[View, int]] = []
        self._load_count = 0

    def take_over(self, other: State) -> None:
        """Become a copy of another tab's state, history included, without its work in progress."""
        theirs_alone = ("name", "player", "task", "upload", "notice")
        self.param.update({k: v for k, v in other.param.values().items() if k not in theirs_alone})
        self._past, self._future = other._past.copy(), other._future.copy()
        self.loads = self._load_count = other._load_count + 1

    def change(self, **changes: Any) -> None:
        """Change some fields of the view as one step that can be undone. The zoom stays."""
        self._step(self.view.replace(**changes), self.loads)

    def load(self, view: View) -> None:
        """Show another view, fitted to the canvas. This too can be undone."""
        self.end_practice()
        self._load_count += 1
        self._step(view, self._load_count)
        if view.hides_answer:
            self.hide_answer(True)

    def hide_answer(self, hidden: bool) -> None:
        """This is no step to undo, and lasts through every other change: none may give it away."""
        if hidden != self.view.hides_answer:
            self.param.update(view=self.view.hiding(hidden), player=None)

    @property
    def own_view(self) -> View:
        """The view, or during practice the one that was set aside."""
        return self.view if self.aside is None else self.aside[0]

    def neighbourhood(self) -> Scene | None:
        """What was drawn of the present graph, if it is large and has to do with an edit."""
        return next((was for graph, was in self.neighbourhoods if graph is self.view.graph), None)

    def show_question(self, view: View) -> None:
        """Show a view of practice. The user's own, and its history, wait for `end_practice`."""
        if self.aside is None:
            self.aside = self.view, tuple(self._past), tuple(self._future)
            self._past, self._future = deque(maxlen=_UNDO_STEPS), []
        self._swap(view)

    def end_practice(self) -> None:
        if self.aside is not None:
            view, past, future = self.aside
            self._past, self._future = deque(past, _UNDO_STEPS), list(future)
            self.aside = self.practice = None
            self._swap(view)

    def _swap(self, view: View) -> None:
        if view.graph is not self.view.graph:
            self._load_count += 1
            self.param.update(loads=self._load_count, anchor=None, focus=None, task=None)
        self.param.update(view=view, player=None, tool="walk")

    @property
    def can_undo(self) -> bool:
        return bool(self._past) or self.anchor is not None

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def undo(self) -> None:
        if self.anchor is not None:
            self.anchor = None
        elif self._past:
            self._future.append((self.view, self.loads))
            self._show(*self._past.pop())

    def redo(self) -> None:
        if self._future:
            self._past.append((self.view, self.loads))
            self._show(*self._future.pop())

    def _step(self, view: View, loads: int) -> None:
        if view != self.view or view.graph is not self.view.graph or loads != self.loads:
            self._past.append((self.view, self.loads))
            self._future.clear()
            self._show(view, loads)

    def _show(self, view: View, loads: int) -> None:
        old = self.view
        view = view.hiding(old.hides_answer)
        ended: dict[str, Any] = {}
        if view.graph is not old.graph or view.walk != old.walk or loads != self.loads:
            ended |= {"anchor": None, "focus": None}
            ended["grows_at_start"] = bool(old.walk) and view.walk[1:] == old.walk
        if view.replace(positions=old.positions) != old or loads != self.loads:
            ended |= {
                "player": None,
                "task": self.task if self.task and self.task.lasting else None,
            }
        if view.graph is not old.graph or view.model != old.model:
            ended["page"] = 0
        if view.graph is not old.graph and view.graph.nodes != old.graph.nodes:
            ended["terminals"] = None
        elif hasattr(old.model, "s") and hasattr(old.model, "t"):
            ended["terminals"] = old.model.s, old.model.t
        if loads != self.loads:
            ended["tool"] = "walk"
        self.param.update(view=view, loads=loads, **ended)
