"""The verdict: a headline, one sentence, and the obvious next step."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from safeviz.families import options_of, with_options
from safeviz.markup import Html, action, button, join, tag
from safeviz.panels.common import OUTCOMES, outcome, working
from safeviz.panels.remedies import model_remedies
from safeviz.player import tell
from safeviz.reading import PATIENCE
from safewalks.errors import SafewalksError
from safewalks.models.verdict import Verdict

if TYPE_CHECKING:
    from safeviz.explorer import Explorer


@action
def search_longer(app: Explorer) -> None:
    app.model = with_options(app.model, budget=options_of(app.model)["budget"] * 10)


def verdict(app: Explorer) -> Html:
    job = app.reading.verdict
    if not job.done:
        return _card(app, "idle", "", "Checking", working("Deciding", job))
    if job.error:
        remedies = tag("div.row.wrap", model_remedies(app, app.model))
        return _card(app, "undecided", "!", "Does not apply", tag("p", str(job.error)), remedies)
    if job.value is None:
        meaning = "A walk is safe if it occurs in every solution of the model."
        return _card(app, "idle", "", "No walk yet", tag("p", meaning))
    judged = job.value
    return _card(
        app, *OUTCOMES[judged.safe], tag("p", judged.reason), _rule(app, judged), _next(app, judged)
    )


def _card(app: Explorer, tone: str, sign: str, headline: str, *body: Any) -> Html:
    return tag(
        f"div.card.{tone}",
        tag(
            "div.headline", sign and tag("span.sign", sign, aria_hidden="true"), tag("h2", headline)
        ),
        tag("div.model", app.model.title),
        body,
    )


def _next(app: Explorer, judged: Verdict) -> Html | None:
    if judged.safe is False and app.frame is None:
        label = "▶ Watch a solution that avoids it"
        return tag("div.row", button(label, tell, {"story": "witness"}, look="primary"))
    if judged.safe is None and "budget" in options_of(app.model):
        return tag("div.row", button("Search ten times longer", search_longer))
    return None


def _rule(app: Explorer, judged: Verdict) -> Html | None:
    rule, graph, walk = app.rule, app.graph, app.walk
    if rule is None:
        return None

    def ask() -> bool:
        try:
            return bool(rule(graph, walk))
        except Exception as error:
            raise SafewalksError(f"raised {type(error).__name__}: {error}") from error

    job = app.jobs.ask("rule", (rule, graph, walk), ask, PATIENCE / 10)
    if not job.done:
        return working("Asking your rule", job)
    if job.error:
        return tag("p.rule.wrong", f"Your rule {job.error}")
    wrong = judged.safe is not None and job.value != judged.safe
    fault = "It is unsound here." if job.value else "It is incomplete here."
    comment = tag("b", fault) if wrong else None if judged.safe is None else "It agrees."
    return tag(
        "p.rule.wrong" if wrong else "p.rule", join("Your rule: ", outcome(job.value), " ", comment)
    )
