"""All maximal flowtigs, by two pointers along each walk of one decomposition.

See "Flowtigs: safety in flow decompositions for assembly graphs", Appendix A. In place of its
suffix tree, duplicates are told by a *pivot*: the last arc of a flowtig that is not the heaviest
out of its tail, or else its first arc. After the pivot come only heaviest arcs out. Before it
come only heaviest arcs in, since a walk that joins by a lighter arc and later splits by one has
no excess. So the pivot, and how far into the walk it lies, name one maximal flowtig.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, Literal, NamedTuple

import numpy as np

from safewalks.amounts import Amount
from safewalks.graph import Graph
from safewalks.kernel import Ints, Mask, kernel
from safewalks.recurring import round_cycle
from safewalks.structures.conservation import Units, conserved_flow
from safewalks.structures.decomposition import decompose, for_units
from safewalks.structures.leakage import excess
from safewalks.traversal import Adjacency
from safewalks.walk import Walk
from safewalks.walks import Walks

Outcome = Literal["maximal", "duplicate", "extends left", "extends right", "bare cycle"]
_EXTENDS_LEFT, _EXTENDS_RIGHT = -1, -2


class ScanStep(NamedTuple):
    """The longest flowtig along one walk of the decomposition, from its arc at `start`."""

    walk: int
    start: int
    flowtig: Walk
    excess: Amount
    outcome: Outcome


class _Side(NamedTuple):
    """One end of a walk: each node's heaviest arc there, and the excess that each arc costs."""

    heaviest: Ints
    cost: Units


class Flowtigs(Walks):
    """The maximal flowtigs, each kept as a place in `decomposition` and a length (Theorem 2)."""

    def __init__(self, graph: Graph, wrap: bool) -> None:
        self.graph, self.wrap = graph, wrap
        self.decomposition = decompose(graph)
        spans, names, self._laps, self._is_bare = self._slide()
        maximal = (names >= 0).nonzero()[0]
        self._places = maximal[np.sort(np.unique(names[maximal], return_index=True)[1])]
        self._spans = spans[self._places]
        self._owners = self.decomposition.stops.searchsorted(self._places, "right")
        self.closed = frozenset(self._is_bare[self._owners].nonzero()[0].tolist())

    def _slide(self) -> tuple[Ints, Ints, Units, Mask]:
        graph, flow, parts = self.graph, conserved_flow(self.graph), self.decomposition
        heaviest = for_units(_heaviest, flow.units)
        out = _Side(heaviest(graph.tails, graph.node_count, flow.units), flow.outflow[graph.tails])
        into = _Side(heaviest(graph.heads, graph.node_count, flow.units), flow.inflow[graph.heads])
        out.cost[:] -= flow.units
        into.cost[:] -= flow.units
        return for_units(_two_pointers, flow.units)(
            graph.forward, flow.units, out, into, parts.backbone, parts.stops, self.wrap
        )

    def _lengths(self) -> Ints:
        """Python's own integers, where their sum might not fit in 64 bits."""
        laps, sizes = self._laps[self._owners], self.decomposition.lengths[self._owners]
        most = int(laps.max(initial=0)) * int(sizes.sum())
        kind = np.int64 if most < 2**62 else object
        lengths: Ints = laps.astype(kind) * sizes.astype(kind) + self._spans.astype(kind)
        return lengths

    def _arcs(self, position: int) -> Iterable[int]:
        return self[position]

    def __getitem__(self, position: Any) -> Any:
        if isinstance(position, slice):
            return super().__getitem__(position)
        return self._walk(self._owners[position], self._places[position], self._spans[position])

    def _walk(self, owner: int, place: int, span: int) -> Walk:
        parts = self.decomposition
        start, stop = int(parts.starts[owner]), int(parts.stops[owner])
        length = int(span) + int(self._laps[owner]) * (stop - start)
        arcs = parts.backbone
        if length <= stop - start:
            beyond = max(place + length - stop, 0)
            ahead = arcs[place : place + length - beyond].tolist()
            return Walk(self.graph, ahead + arcs[start : start + beyond].tolist())
        return round_cycle(self.graph, arcs[start:stop].tolist(), length, place - start)

    def scan(self) -> Iterator[ScanStep]:
        """Each stop of the left pointer, and what became of the flowtig found there."""
        spans, names, _, _ = self._slide()
        kept, parts = set(self._places.tolist()), self.decomposition
        outcomes: dict[int, Outcome] = {
            _EXTENDS_LEFT: "extends left",
            _EXTENDS_RIGHT: "extends right",
        }
        for owner, (start, stop) in enumerate(zip(parts.starts, parts.stops, strict=True)):
            for place in range(start, start + 1 if self._is_bare[owner] else stop):
                outcome = outcomes.get(names[place], "maximal" if place in kept else "duplicate")
                walk = self._walk(owner, place, spans[place])
                yield ScanStep(
                    owner,
                    int(place - start),
                    walk,
                    excess(self.graph, walk),
                    "bare cycle" if self._is_bare[owner] else outcome,
                )


@kernel
def _heaviest(ends: Ints, node_count: int, units: Units) -> Ints:
    """For each node, the first of the heaviest arcs that have this end there, or -1."""
    heaviest = np.full(node_count, -1, np.int64)
    for arc in range(len(ends)):
        best = heaviest[ends[arc]]
        if best < 0 or units[arc] > units[best]:
            heaviest[ends[arc]] = arc
    return heaviest


@kernel
def _two_pointers(
    graph: Adjacency, units: Units, out: _Side, into: _Side, arcs: Ints, stops: Ints, wrap: bool
) -> tuple[Ints, Ints, Units, Mask]:
    """For each place, the length of the flowtig from it and its name, negative unless maximal.

    Then for each walk, the laps that these lengths leave out, and whether it is a bare cycle.
    """
    _, first_slot, tails, heads = graph
    spans = np.zeros(len(arcs), np.int64)
    names = np.full(len(arcs), _EXTENDS_LEFT, np.int64)
    laps = np.zeros_like(units[: len(stops)])
    is_bare = np.zeros(len(stops), np.bool_)
    for index in range(len(stops)):
        start = stops[index - 1] if index else 0
        walk = arcs[start : stops[index]]
        size = len(walk)
        is_cycle = tails[walk[0]] == heads[walk[-1]]
        left_over = units[walk[0]]
        if is_cycle:
            lap_cost = out.cost[walk].sum()
            if lap_cost == 0:
                is_bare[index] = True
                spans[start], names[start] = size, walk[0] * len(first_slot)
                continue
            if wrap:
                # Lemma 14. From any start, at least two laps remain for the pointer to walk.
                laps[index] = max((left_over - 1) // lap_cost - 3, 0)
                left_over -= laps[index] * lap_cost
        right, pivot = 1, 0
        for left in range(size):
            if right == left:
                left_over, right = units[walk[left]], left + 1
            elif left:
                left_over += into.cost[walk[left - 1]]  # Lemma 13.
            while right < size or (is_cycle and (wrap or right < left + size)):
                arc = walk[right if right < size else right % size]
                if left_over <= out.cost[arc]:
                    break
                left_over -= out.cost[arc]
                if arc != out.heaviest[tails[arc]]:
                    pivot = right
                right += 1
            spans[start + left] = right - left
            if wrap or not is_cycle or right - left < size:
                earlier = into.heaviest[tails[walk[left]]]
                if earlier >= 0 and left_over > into.cost[earlier]:
                    continue
                later = out.heaviest[heads[walk[(right - 1) % size]]]
                if later >= 0 and left_over > out.cost[later]:
                    names[start + left] = _EXTENDS_RIGHT
                    continue
            pivot = max(pivot, left)
            names[start + left] = walk[pivot % size] * len(first_slot) + pivot - left
    return spans, names, laps, is_bare
