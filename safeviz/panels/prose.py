"""Sentences for a narrow column."""

from __future__ import annotations

import re

from safeviz.markup import Html, tag

_SHORT_WALK = re.compile(r"((?<!\S)\S{1,4}(?: → \S{1,4}){1,4})")


def prose(sentence: str, element: str = "p") -> Html:
    """A paragraph in which no line ends inside an arc or a short walk.

    >>> prose("Take a → b now.")
    '<p>Take <span class="unbroken">a → b</span> now.</p>'
    """
    pieces = enumerate(_SHORT_WALK.split(sentence))
    return tag(element, (tag("span.unbroken", piece) if at % 2 else piece for at, piece in pieces))
