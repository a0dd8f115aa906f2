"""Graphs in and out of files. A format is one module and one line in READERS or GRAPH_WRITERS."""

from safewalks.formats.debruijn import de_bruijn
from safewalks.formats.reading import READERS, read, read_all

__all__ = ["READERS", "de_bruijn", "read", "read_all"]
