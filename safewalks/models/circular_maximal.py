"""All maximal safe walks of the circular models, when everything is visible.

Each is the univocal extension of one arc, or of a stretch of a maximal omnitig's heart. Whether
such a core is safe depends only on its first and last arc, and dominator trees tell it.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from safewalks.graph import Graph
from safewalks.kernel import Ints, Mask, inlined, kernel
from safewalks.models import circular_subset
from safewalks.models.task import Task
from safewalks.models.task import task as make_task
from safewalks.part import Part
from safewalks.progress import report
from safewalks.structures.contigs import ExtendedWalks, outermost_arcs, unitig_index, unitigs
from safewalks.structures.dominators import Dominators, dominators
from safewalks.structures.heart import join_arcs, split_arcs
from safewalks.structures.macrotigs import omnitig_hearts
from safewalks.traversal import Adjacency
from safewalks.walks import ChainedWalks, IntervalWalks, ListedWalks, Walks

if TYPE_CHECKING:
    from safewalks.models.circular import Circular


def maximal_walks(model: Circular, task: Task, k: float) -> Walks:
    """`k` is the number of walks that each component can have."""
    graph = task.original
    if graph.is_strongly_connected:
        return _in_component(graph, task.part(task.cover) if model.cover is not None else None, k)
    cover, pieces, lone_nodes = task.part(task.cover), [], []
    for done, component in enumerate(graph.components()):
        report("Listing safe walks", done, len(graph.components()))
        if not (covered := component & cover):
            continue
        arcs = sorted(component.arcs)
        position = {arc: at for at, arc in enumerate(arcs)}
        part = Part(covered.nodes, map(position.__getitem__, covered.arcs))
        found = _in_component(
            graph.subgraph(component), part if model.cover is not None else None, k
        )
        piece = ListedWalks(graph, ([arcs[arc] for arc in walk] for walk in found))
        piece.closed = found.closed
        pieces.append((piece, None))
        lone_nodes += found.lone_nodes
    walks = ChainedWalks(graph, (ListedWalks(graph, []), None), *pieces)
    walks.lone_nodes = tuple(lone_nodes)
    return walks


def _in_component(graph: Graph, cover: Part | None, k: float) -> Walks:
    if cover is not None and not cover:
        return ListedWalks(graph, [])
    if graph.arc_count == graph.node_count:
        return unitigs(graph)
    hearts = omnitig_hearts(graph)
    test = None if cover is None and k == 1 else _CoreTest(graph, cover, k)
    if test is not None:
        hearts = _safe_stretches(hearts, test)
    safe_arcs, safe_nodes = graph.forward.without(), np.zeros(graph.node_count, np.bool_)
    if test is not None and cover is not None:
        safe_arcs, safe_nodes = np.split(test.single_elements(), [graph.arc_count])
        safe_nodes[graph.tails[safe_arcs]] = safe_nodes[graph.heads[safe_arcs]] = False

    index, size = unitig_index(graph), len(hearts.backbone)
    depth = np.bincount(hearts.starts, minlength=size + 1) - np.bincount(
        hearts.stops, minlength=size + 1
    )
    in_a_heart = np.zeros(len(index.start), np.bool_)
    in_a_heart[index.of_arc[hearts.backbone[depth.cumsum()[:-1] > 0]]] = True
    alone = outermost_arcs(graph, safe_arcs)
    alone = alone[~in_a_heart[index.of_arc[alone]]]
    steps = size + np.arange(len(alone))
    walks = ExtendedWalks(
        graph,
        np.concatenate([hearts.backbone, alone]),
        np.concatenate([hearts.starts, steps]),
        np.concatenate([hearts.stops, steps + 1]),
    )
    walks.lone_nodes = tuple(graph.nodes[node] for node in safe_nodes.nonzero()[0].tolist())
    return walks


class _CoreTest:
    """Theorem F.1 for many bridge-like cores at once."""

    def __init__(self, graph: Graph, cover: Part | None, k: float) -> None:
        self._task = make_task(graph, cover, None, nodes=cover is not None)
        # With everything to cover, all k from 2 up have the same safe walks.
        self._k = math.inf if cover is None else k
        self._graph = big = self._task.graph
        # The root lies on what must be covered, and best on the busiest node of it: the fewer
        # nodes each bridge cuts off, the less there is to search.
        candidates = self._task.cover.nonzero()[0]
        busy = (
            big.backward.degrees[big.tails[candidates]] * big.forward.degrees[big.heads[candidates]]
        )
        root = big.tails[candidates[busy.argmax()]]
        self._ahead = dominators(big.forward, big.backward, root)
        self._behind = dominators(big.backward, big.forward, root)

    def single_elements(self) -> Mask:
        """Which arcs, then nodes, are safe alone."""
        arcs = np.arange(self._graph.arc_count)
        return self._holds(IntervalWalks(self._graph, arcs, arcs, arcs + 1), lifted=True)

    def __call__(self, cores: IntervalWalks) -> Mask:
        return self._holds(cores, lifted=False)

    def _holds(self, cores: IntervalWalks, lifted: bool) -> Mask:
        first, last = cores.backbone[cores.starts], cores.backbone[cores.stops - 1]
        big, task = self._graph, self._task
        safe = np.ones(len(first), np.bool_)
        if self._k < math.inf:
            separating = self._separating()
            safe = separating[first] & separating[last]
        if self._k == 1:
            return safe
        forced = _force_an_arc(
            big.forward, big.backward, self._ahead, self._behind, task.cover, first, last
        )
        if self._k == math.inf:
            return forced
        between = (safe & ~forced).nonzero()[0].tolist()
        for done, at in enumerate(between):
            report("Counting components", done, len(between))
            pattern = tuple(cores[at]) if lifted else task.pattern(cores[at])
            safe[at] = circular_subset.components(task, pattern).at_least > self._k
        return safe

    def _separating(self) -> Mask:
        """The arcs without which the cover is not inside one strongly connected component."""
        big, cover = self._graph, self._task.cover
        touched = np.zeros(big.node_count, np.bool_)
        touched[big.tails[cover]] = touched[big.heads[cover]] = True
        separating = cover.copy()
        for side, ends in ((self._ahead, big.heads), (self._behind, big.tails)):
            before = np.concatenate([[0], touched[side.preorder].cumsum()])
            separating |= side.is_bridge & (
                before[side.tree.leave[ends]] > before[side.tree.enter[ends]]
            )
        return separating


def _safe_stretches(hearts: IntervalWalks, test: _CoreTest) -> IntervalWalks:
    """Shrink each unsafe heart from either end until it is safe or trivial."""
    graph, backbone, size = hearts.graph, hearts.backbone, len(hearts.backbone) + 1
    joins = np.append(join_arcs(graph)[backbone].nonzero()[0], size)
    after_splits = np.append(0, split_arcs(graph)[backbone].nonzero()[0] + 1)
    starts, stops, kept = hearts.starts, hearts.stops, [hearts.starts[:0]]
    while len(starts):
        safe = test(IntervalWalks(graph, backbone, starts, stops))
        kept.append(starts[safe] * size - stops[safe])
        starts, stops = starts[~safe], stops[~safe]
        starts, stops = (
            np.concatenate([joins[joins.searchsorted(starts) + 1], starts]),
            np.concatenate([stops, after_splits[after_splits.searchsorted(stops) - 1]]),
        )
        starts, stops = np.divmod(np.unique((starts * size + stops)[starts + 1 < stops]), size)
    # In this order, a stretch is maximal if it ends later than all before it.
    keys = np.unique(np.concatenate(kept))
    starts, stops = keys // size + 1, -keys % size
    is_maximal = stops > np.maximum.accumulate(np.append(0, stops))[:-1]
    return IntervalWalks(graph, backbone, starts[is_maximal], stops[is_maximal])


@inlined
def _strands(side: Dominators, graph: Adjacency, bridge: int, arc: int) -> bool:
    """Whether the arc touches what the bridge cuts off, and lies in no loop inside that."""
    enter = side.tree.enter
    low, high = enter[graph.heads[bridge]], side.tree.leave[graph.heads[bridge]]
    return bool(
        side.is_bridge[bridge]
        and (low <= enter[graph.tails[arc]] < high or low <= enter[graph.heads[arc]] < high)
        and not low <= enter[side.loop_of_arc[arc]] < high
    )


@inlined
def _cut_off_count(side: Dominators, graph: Adjacency, arc: int) -> int:
    head = graph.heads[arc]
    return int(side.tree.leave[head] - side.tree.enter[head]) if side.is_bridge[arc] else 0


@kernel
def _force_an_arc(
    forward: Adjacency,
    backward: Adjacency,
    ahead: Dominators,
    behind: Dominators,
    cover: Mask,
    first: Ints,
    last: Ints,
) -> Mask:
    """For each core, whether some arc to cover has both its end arcs on all its cycles."""

    def needs(arc: int, end: int) -> bool:
        return (
            arc == end or _strands(ahead, forward, end, arc) or _strands(behind, backward, end, arc)
        )

    def cut_off(end: int) -> int:
        return _cut_off_count(ahead, forward, end) + _cut_off_count(behind, backward, end)

    def search(side: Dominators, graph: Adjacency, near: int, far: int) -> bool:
        low = side.tree.enter[graph.heads[near]]
        for node in side.preorder[low : low + _cut_off_count(side, graph, near)]:
            for direction in (forward, backward):
                for slot in range(direction.start[node], direction.start[node + 1]):
                    arc = direction.arcs[slot]
                    if cover[arc] and needs(arc, near) and needs(arc, far):
                        return True
        return False

    forced = np.zeros(len(first), np.bool_)
    for core in range(len(first)):
        near, far = first[core], last[core]
        if cut_off(far) < cut_off(near):
            near, far = far, near
        forced[core] = (
            (cover[near] and needs(near, far))
            or search(ahead, forward, near, far)
            or search(behind, backward, near, far)
        )
    return forced
