"""The `safewalks` command."""

from safewalks.cli.run import main

__all__ = ["main"]
