"""Pieces that several panels use."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from safeviz.jobs import Job
from safeviz.markup import Html, action, button, join, tag

if TYPE_CHECKING:
    from safeviz.explorer import Explorer

# A verdict's class, sign and word.
OUTCOMES = {
    True: ("safe", "✓", "Safe"),
    False: ("unsafe", "✗", "Unsafe"),
    None: ("undecided", "?", "Undecided"),
}
PAGE_SIZE = 20


@action
def show_panel(app: Explorer, panel: str) -> None:
    app.state.param.update(panel=panel, page=0)


@action
def toggle_panel(app: Explorer, panel: str) -> None:
    show_panel(app, "why" if app.state.panel == panel else panel)


@action
def turn_page(app: Explorer, page: int) -> None:
    app.state.page = max(page, 0)


def sheet(title: str, *children: Any) -> Html:
    """A panel that takes the whole side column, in place of the verdict and the tabs."""
    close = button("×", show_panel, {"panel": "why"}, look="close", aria_label="Close")
    return tag("div.sheet", tag("div.row", tag("h2.grow", title), close), children)


def outcome(safe: bool | None) -> Html:
    tone, sign, word = OUTCOMES[safe]
    return tag(f"span.outcome.{tone}", f"{sign} {word}")


def working(label: str, job: Job[Any] | None) -> Html:
    step, done, total = (job and job.progress) or ("", 0, None)
    bar = tag("progress", value=done if total else None, max=total or None)
    return tag("div.working", tag("span", f"{label}…", title=step or None), bar)


def paged(app: Explorer, total: int) -> tuple[range, Html]:
    """The rows on the open page of a table, and the buttons that turn it."""
    page = min(app.state.page, max(total - 1, 0) // PAGE_SIZE)
    rows = range(total)[page * PAGE_SIZE :][:PAGE_SIZE]
    if total <= PAGE_SIZE:
        return rows, join()
    return rows, tag(
        "div.row.pager",
        button("‹", turn_page, {"page": page - 1}, disabled=not page, aria_label="Previous page"),
        tag("span.muted", f"{rows.start + 1:,}–{rows.stop:,} of {total:,}"),
        button(
            "›", turn_page, {"page": page + 1}, disabled=rows.stop == total, aria_label="Next page"
        ),
    )
