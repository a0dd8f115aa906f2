"""Which arcs a strongly connected graph cannot do without, and what falls apart without them.

Dominator trees are by Lengauer and Tarjan. With loop nesting trees they tell in O(1) time what
stays strongly connected when one arc is removed (Georgiadis, Italiano and Parotsidis, as used in
Theorem 7 of the macrotigs paper).
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from safewalks.kernel import Ints, Mask, inlined, kernel
from safewalks.traversal import Adjacency, group_by


class Tree(NamedTuple):
    """Node w descends from v if `enter[v] <= enter[w] < leave[v]`."""

    enter: Ints
    leave: Ints


class Dominators(NamedTuple):
    """Seen from a root that reaches every node.

    A bridge is an arc on all paths from the root to its head. `preorder` lists the nodes by
    `tree.enter`. The loop of v is all that reaches v from below it in a depth-first search tree;
    `loop_of_arc` is the innermost loop around each arc.
    """

    is_bridge: Mask
    tree: Tree
    preorder: Ints
    loops: Tree
    loop_of_arc: Ints

    def cuts_off(self, arcs: Ints, heads: Ints, nodes: Ints) -> Mask:
        """Whether every path from the root to each node uses the arc that goes with it."""
        enter, leave = self.tree
        below: Mask = (enter[heads] <= enter[nodes]) & (enter[nodes] < leave[heads])
        return self.is_bridge[arcs] & below


def dominators(forward: Adjacency, backward: Adjacency, root: int) -> Dominators:
    order, parent, meeting = _depth_first(forward, root)
    tree = Tree(*_intervals(order, _immediate_dominators(backward, order, parent)))
    header, loop_of_arc = _loop_nesting(forward, order, *group_by(meeting, len(order)))
    tail_at = tree.enter[forward.tails]
    from_outside = (tail_at < tree.enter[forward.heads]) | (tail_at >= tree.leave[forward.heads])
    ways_in = np.bincount(forward.heads[from_outside], minlength=len(order))
    preorder = np.empty_like(order)
    preorder[tree.enter] = np.arange(len(order))
    is_bridge = from_outside & (ways_in[forward.heads] == 1)
    return Dominators(is_bridge, tree, preorder, Tree(*_intervals(order, header)), loop_of_arc)


@inlined
def _find(link: Ints, node: int) -> int:
    while link[node] != node:
        link[node] = link[link[node]]
        node = link[node]
    return node


@kernel
def _depth_first(graph: Adjacency, root: int) -> tuple[Ints, Ints, Ints]:
    """The preorder, each node's parent, and the lowest common ancestor of each arc's ends."""
    arcs, start, _, heads = graph
    node_count = len(start) - 1
    order = np.empty(node_count, np.int64)
    parent = np.full(node_count, -1, np.int64)
    meeting = np.empty(len(arcs), np.int64)
    open_ancestor = np.arange(node_count)
    next_slot = start.copy()
    order[0] = parent[root] = node = root
    visited = 1
    while node != root or next_slot[root] < start[root + 1]:
        if next_slot[node] == start[node + 1]:
            open_ancestor[node] = parent[node]
            node = parent[node]
            continue
        arc = arcs[next_slot[node]]
        next_slot[node] += 1
        if parent[heads[arc]] >= 0:
            meeting[arc] = _find(open_ancestor, heads[arc])
        else:
            meeting[arc] = parent[heads[arc]] = node
            order[visited] = node = heads[arc]
            visited += 1
    return order, parent, meeting


@inlined
def _least_semi_above(node: int, ancestor: Ints, label: Ints, semi: Ints, path: Ints) -> int:
    """Lengauer and Tarjan's EVAL, with path compression."""
    depth, top = 0, node
    while ancestor[top] >= 0 and ancestor[ancestor[top]] >= 0:
        path[depth] = top
        depth += 1
        top = ancestor[top]
    for position in range(depth - 1, -1, -1):
        below = path[position]
        if semi[label[ancestor[below]]] < semi[label[below]]:
            label[below] = label[ancestor[below]]
        ancestor[below] = ancestor[ancestor[below]]
    return int(label[node])


@kernel
def _immediate_dominators(backward: Adjacency, order: Ints, parent: Ints) -> Ints:
    arcs, start, _, tails = backward
    node_count = len(order)
    semi = np.empty(node_count, np.int64)
    semi[order] = np.arange(node_count)
    dominator = parent.copy()
    label = np.arange(node_count)
    ancestor = np.full(node_count, -1, np.int64)
    first_waiting = np.full(node_count, -1, np.int64)
    next_waiting = np.empty(node_count, np.int64)
    path = np.empty(node_count, np.int64)
    for node in order[:0:-1]:
        for slot in range(start[node], start[node + 1]):
            least = _least_semi_above(tails[arcs[slot]], ancestor, label, semi, path)
            semi[node] = min(semi[node], semi[least])
        next_waiting[node] = first_waiting[order[semi[node]]]
        first_waiting[order[semi[node]]] = node
        ancestor[node] = above = parent[node]
        while first_waiting[above] >= 0:
            waiting = first_waiting[above]
            first_waiting[above] = next_waiting[waiting]
            least = _least_semi_above(waiting, ancestor, label, semi, path)
            dominator[waiting] = least if semi[least] < semi[waiting] else above
    for node in order[1:]:
        if dominator[node] != order[semi[node]]:
            dominator[node] = dominator[dominator[node]]
    return dominator


@kernel
def _loop_nesting(
    graph: Adjacency, order: Ints, by_meeting: Ints, meeting_start: Ints
) -> tuple[Ints, Ints]:
    """Contract loops from the leaves up. An arc counts once both its ends are below the header."""
    _, _, tails, heads = graph
    header = np.full(len(order), order[0], np.int64)
    loop_of_arc = np.full(len(tails), order[0], np.int64)
    contracted = np.arange(len(order))
    first_in = np.full(len(order), -1, np.int64)
    next_in = np.empty(len(tails), np.int64)
    stack = np.empty(len(order), np.int64)
    for node in order[::-1]:
        for slot in range(meeting_start[node], meeting_start[node + 1]):
            arc = by_meeting[slot]
            head = _find(contracted, heads[arc])
            next_in[arc] = first_in[head]
            first_in[head] = arc
        stack[0] = node
        height = 1
        while height:
            arc = first_in[stack[height - 1]]
            if arc < 0:
                height -= 1
                continue
            first_in[stack[height - 1]] = next_in[arc]
            loop_of_arc[arc] = node
            tail = _find(contracted, tails[arc])
            if tail != node:
                header[tail] = contracted[tail] = node
                stack[height] = tail
                height += 1
    return header, loop_of_arc


@kernel
def _intervals(order: Ints, parent: Ints) -> tuple[Ints, Ints]:
    """Number a tree whose parents come before their children in `order`."""
    size = np.ones(len(order), np.int64)
    for node in order[:0:-1]:
        size[parent[node]] += size[node]
    enter = np.zeros(len(order), np.int64)
    next_free = np.ones(len(order), np.int64)
    for node in order[1:]:
        enter[node] = next_free[parent[node]]
        next_free[parent[node]] += size[node]
        next_free[node] = enter[node] + 1
    return enter, enter + size
