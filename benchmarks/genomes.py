"""Time the library on genome graphs, in units of one networkx pass over the same graph.

Usage: python -m benchmarks.genomes FOLDER, where FOLDER holds NAME.tsv.gz and expected.json.
"""

from __future__ import annotations

import argparse
import gc
import hashlib
import json
import math
import random
import resource
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import safewalks as sw

REPEATS = 3


class Work(NamedTuple):
    name: str
    target: float
    model: sw.Model
    row: str = ""


def works(graph: sw.Graph) -> list[Work]:
    s, t = random.Random(1).sample(graph.nodes, 2)
    return [
        Work("maximal omnitigs", 1, sw.Circular(), "omnitigs"),
        Work("maximal `Circular(k=inf)` walks", 1, sw.Circular(math.inf), "structural_contigs"),
        Work("node-covering, k = 1", 3, sw.Circular(cover="nodes")),
        Work("node-covering, k = ∞", 3, sw.Circular(math.inf, "nodes")),
        Work("maximal flowtigs", 0.5, sw.Flow(), "flowtigs"),
        Work("maximal s-t walks", 0.5, sw.STWalks(s, t)),
        Work("maximal `Linear` walks, k = 1", 10, sw.Linear(s, t)),
        Work("maximal `Linear` walks, k = ∞", 10, sw.Linear(s, t, math.inf)),
    ]


def seconds(action: Callable[..., Any], *arguments: Any) -> float:
    gc.collect()
    start = time.perf_counter()
    action(*arguments)
    return time.perf_counter() - start


def unit(graph: sw.Graph) -> float:
    import networkx as nx

    other = nx.DiGraph(graph.arcs)  # Faster than a MultiDiGraph, so the stricter unit.
    return min(seconds(list, nx.strongly_connected_components(other)) for _ in range(REPEATS))


def list_walks(model: sw.Model, graph: sw.Graph) -> int:
    return int(model.maximal_walks(graph).lengths.sum())


def listing_seconds(model: sw.Model, graph: sw.Graph) -> float:
    """The best of a few runs, each on a copy of the graph that has cached nothing."""
    return min(seconds(list_walks, model, graph.replace()) for _ in range(REPEATS))


def summary(walks: sw.Walks) -> list[Any]:
    text = "".join(" ".join(map(str, walk)) + "\n" for walk in sorted(map(tuple, walks)))
    return [len(walks), int(walks.lengths.sum()), hashlib.sha256(text.encode()).hexdigest()[:16]]


def measure(path: Path, expected: dict[str, Any]) -> Iterator[tuple[str, float, float]]:
    """Each piece of work's name, target in units, and seconds."""
    graph = sw.read(path)
    yield "reading the edge list", 1, min(seconds(sw.read, path) for _ in range(REPEATS))
    for work in works(graph):
        found = work.model.maximal_walks(graph)
        if work.row in expected and summary(found) != expected[work.row]:
            sys.exit(f"{path.name}: {work.name} differ from expected.json")
        yield work.name, work.target, listing_seconds(work.model, graph)
    omnitigs = sw.Circular().maximal_walks(graph)
    walks = [omnitigs[at] for at in omnitigs.lengths.argsort()[-4:]]
    walks += [graph.walk([*walk, graph.out_arcs(walk.nodes[-1])[0]]) for walk in walks]
    hearts = [sw.heart(graph, walk).core for walk in walks]
    yield "one hydrostructure", 0.1, max(seconds(sw.hydrostructure, graph, one) for one in hearts)
    slowest = 0.0
    for work in works(graph):
        for walk in walks:
            slowest = max(slowest, min(seconds(work.model.check, graph, walk) for _ in range(2)))
    yield "one `check`, slowest of those models", 0.1, slowest


def import_seconds() -> float:
    script = "from time import time; start = time(); import safewalks; print(time() - start)"
    return min(float(subprocess.check_output([sys.executable, "-c", script])) for _ in range(5))


def peak_megabytes(path: Path) -> int:
    """Of a new process that reads the graph and lists the walks of every model on it."""
    command = [sys.executable, "-m", "benchmarks.genomes", "--peak", str(path)]
    return int(subprocess.check_output(command))


def print_own_peak(path: Path) -> None:
    graph = sw.read(path)
    for work in works(graph):
        list_walks(work.model, graph)
    status = Path("/proc/self/status")
    if status.exists():  # On Linux, getrusage would start from the parent's peak.
        print(int(status.read_text().split("VmHWM:")[1].split()[0]) // 1024)
    else:
        print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 2**20)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*", default=["aureus", "pylori15"])
    parser.add_argument("--peak", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.peak:
        return print_own_peak(options.folder)
    expected = json.loads((options.folder / "expected.json").read_text())
    print(f"import safewalks: {import_seconds():.2f} s (target 0.5)")
    for name in options.names:
        path = options.folder / f"{name}.tsv.gz"
        one = unit(sw.read(path))
        print(f"\n{name}: U = {one:.2f} s\n")
        print("| Work | Target | Measured | Seconds |\n|---|---|---|---|")
        for work, target, taken in measure(path, expected[name]):
            missed = " **missed**" * (taken > target * one)
            print(
                f"| {work} | {target} U | {taken / one:.2f} U{missed} | {taken:.3f} |", flush=True
            )
        print(f"| peak memory | 1,000 MB | {peak_megabytes(path):,} MB | |")
    return None


if __name__ == "__main__":
    main()
