"""Step or play through any sequence of scenes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from safeviz.jobs import Job
from safeviz.markup import Html, action, button, calling, join, tag
from safeviz.reading import PATIENCE
from safeviz.state import Notice
from safewalks.drawing.scene import Scene

if TYPE_CHECKING:
    from safeviz.explorer import Explorer

_MILLISECONDS_A_STEP = 1100
_MILLISECONDS_A_LETTER = 36  # A long caption stays longer.


class Player(NamedTuple):
    """Set `state.player` to one of these. `frames` runs in the background."""

    title: str
    frames: Callable[[], Sequence[Scene]]
    step: int = 0
    playing: bool = False
    story: str = ""  # A key of `STORIES`, if it is one of them.
    remedy: Html | None = None  # Offered beside the reason, should there be no frames.


class Frame(NamedTuple):
    job: Job[Any]  # What is being waited for, or what failed.
    scene: Scene | None = None
    total: int = 0


def current_frame(app: Explorer) -> Frame:
    player: Player = app.state.player
    frames = app.jobs.ask("frames", player.frames, player.frames, PATIENCE)
    if not (frames.done and (scenes := frames.value)):
        return Frame(frames)
    step = min(max(player.step, 0), len(scenes) - 1)
    app.state.player = player._replace(step=step, playing=player.playing and step + 1 < len(scenes))
    frame = app.jobs.ask("frame", (player.frames, step), lambda: scenes[step], PATIENCE)
    return Frame(frame, frame.value if frame.done else None, len(scenes))


@action
def go(app: Explorer, value: int | str, playing: bool = False) -> None:
    if app.state.player:
        app.state.player = app.state.player._replace(step=int(value), playing=playing)


@action
def advance(app: Explorer, by: int) -> None:
    if app.state.player:
        go(app, app.state.player.step + by)


@action
def tick(app: Explorer) -> None:
    if app.state.player and app.state.player.playing:
        go(app, app.state.player.step + 1, playing=True)


@action
def pause(app: Explorer) -> None:
    advance(app, 0)


@action
def close(app: Explorer) -> None:
    app.state.player = None


def refusal(player: Player, frame: Frame) -> Notice:
    return Notice(join(tag("p", str(frame.job.error)), player.remedy), "warning")


def leave_button() -> Html:
    return button("Back to the walk", close, key="escape")


def controls(player: Player, frame: Frame) -> Html:
    title = frame.scene.title if frame.scene else player.title
    return join(tag("div.row", tag("h3.grow", title), leave_button()), transport(player, frame))


def transport(player: Player, frame: Frame, *more: Html) -> Html:
    last = max(frame.total - 1, 0)
    at_end = player.step >= last
    if player.playing:
        toggle = button("Pause", pause, look="primary.wide", key="space")
    else:
        start = {"value": 0 if at_end else player.step + 1, "playing": True}
        toggle = button("Replay" if at_end else "Play", go, start, look="primary.wide", key="space")
    slider = tag(
        "input", type="range", min=0, max=last, value=player.step, aria_label="Step", **calling(go)
    )
    ticker = None
    if player.playing and frame.scene is not None:
        wait = max(_MILLISECONDS_A_STEP, _MILLISECONDS_A_LETTER * len(frame.scene.caption))
        ticker = tag("span", hidden=True, data_tick=wait, **calling(tick))
    return tag(
        "div.row.transport",
        button("‹ Back", advance, {"by": -1}, key="arrowleft", disabled=player.step == 0),
        toggle,
        button("Next ›", advance, {"by": 1}, key="arrowright", disabled=at_end),
        slider,
        more,
        ticker,
    )
