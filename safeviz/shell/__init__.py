"""The page around the canvas: one Panel component that shows HTML and reports what is clicked.

One component means that a click changes one Panel model, and that every action, on the graph or
beside it, reaches Python through one channel and so in order.
"""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any, ClassVar

import param
from panel.custom import JSComponent
from panel.viewable import Child

_FOLDER = Path(__file__).parent


def _joined(suffix: str) -> str:
    return "\n".join(file.read_text("utf-8") for file in sorted(_FOLDER.glob(f"*{suffix}")))


class Shell(JSComponent):
    canvas = Child()
    page = param.Dict({}, doc="The regions' HTML and the few other values that shell.js reads.")

    # The scripts of this folder make up one module, and its style sheets one sheet.
    _esm = _joined(".js")
    _stylesheets: ClassVar[list[str]] = [_joined(".css")]

    def __init__(self, receive: Callable[[dict[str, Any]], None], **params: Any) -> None:
        super().__init__(**params)
        self._receive = receive

    def tell(self, command: str, **arguments: Any) -> None:
        """Run one of shell.js's `COMMANDS` in the browser."""
        self._send_msg({"command": command, **arguments})

    def _handle_msg(self, data: Any) -> None:
        self._receive(data)
