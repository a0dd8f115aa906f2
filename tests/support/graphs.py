"""Graphs and walks to test on."""

import functools
import itertools

import safewalks as sw

WATER_CYCLE = sw.Graph(["px", "xy", "yq", "yp", "qx", "qr", "rp"])
THETA = sw.Graph(["uv", "vu", "vu"])
TWO_LOOPS = sw.Graph(["vv", "vv"])


@functools.cache
def small_graphs(most_arcs, strong=False):
    """Every weakly connected multigraph with loops, once up to isomorphism."""
    level = [((0, 0),), ((0, 1),)]
    found = list(level)
    for _ in range(most_arcs - 1):
        level = sorted({_least_form((*arcs, arc)) for arcs in level for arc in _new_arcs(arcs)})
        found += level
    graphs = map(sw.Graph, found)
    return [graph for graph in graphs if graph.is_strongly_connected or not strong]


def _new_arcs(arcs):
    new = max(map(max, arcs)) + 1
    return [arc for arc in itertools.product(range(new + 1), repeat=2) if arc != (new, new)]


def _least_form(arcs):
    tails, heads = zip(*arcs, strict=True)

    def degrees(node):
        return tails.count(node), heads.count(node)

    alike = itertools.groupby(sorted({*tails, *heads}, key=degrees), degrees)
    orders = itertools.product(*(itertools.permutations(nodes) for _, nodes in alike))
    return min(
        tuple(sorted((order.index(tail), order.index(head)) for tail, head in arcs))
        for order in (sum(groups, ()) for groups in orders)
    )


def strong_graph(rng, ears=4, longest_ear=3):
    """A random strongly connected multigraph, grown ear by ear, with its arcs shuffled."""
    node_count, arcs = 1, []
    for _ in range(rng.randint(1, ears)):
        inner = range(node_count, node_count + rng.randrange(longest_ear))
        arcs += itertools.pairwise([rng.randrange(node_count), *inner, rng.randrange(node_count)])
        node_count += len(inner)
    rng.shuffle(arcs)
    return sw.Graph(arcs)


def any_graph(rng, most_nodes=5, most_arcs=8):
    nodes = range(rng.randint(1, most_nodes))
    return sw.Graph([rng.choices(nodes, k=2) for _ in range(rng.randint(1, most_arcs))])


def random_walk(rng, graph, longest=6):
    walk = [rng.randrange(graph.arc_count)]
    for _ in range(rng.randrange(longest)):
        if arcs := graph.out_arcs(graph.arcs[walk[-1]][1]):
            walk.append(rng.choice(arcs))
    return graph.walk(walk)


def random_selection(rng, graph):
    """A value for `cover` or `visible` other than everything."""
    share = rng.choice([0.3, 0.6, 0.85])
    arcs = [arc for arc in range(graph.arc_count) if rng.random() < share]
    nodes = [node for node in graph.nodes if rng.random() < share]
    return rng.choice(["nodes", arcs, arcs, sw.Part(nodes=nodes), sw.Part(nodes, arcs)])


def all_walks(graph, longest, keep_growing=lambda walk: True):
    level = [(arc,) for arc in range(graph.arc_count)]
    for _ in range(longest):
        yield from level
        level = [
            (*walk, arc)
            for walk in level
            if keep_growing(walk)
            for arc in graph.out_arcs(graph.arcs[walk[-1]][1])
        ]
