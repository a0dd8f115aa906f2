"""The worst cases of the papers, to show that compact answers stay cheap.

    python -m benchmarks.worst_cases

Each family runs at two sizes. Time that is linear in arcs plus answers gives a growth near 1.
"""

import itertools
import time

import safewalks as sw


def long_omnitigs(size):
    """Maximal omnitigs of total length Θ(n²) (after the macrotigs paper's Figure 8)."""
    return sw.constant_degree(sw.Graph([(0, 0)] * size)).graph, sw.Circular()


def long_macrotig(size):
    """One macrotig through n macronodes, with overlapping omnitigs of total length Θ(n²)."""
    return sw.Graph([*long_overlaps(size)[0].arcs, (size, 0)]), sw.Circular()


def many_breakers(size):
    """Θ(n²) walk breakers, of which n - 1 are minimal (after the s-t paper's Figure 5)."""
    chain = itertools.pairwise(range(size + 1))
    loops = ((node, node) for node in range(1, size))
    steps_back = ((node + 1, node) for node in range(1, size - 1))
    return sw.Graph([*chain, *loops, *steps_back]), sw.STWalks(0, size)


def long_overlaps(size):
    """Maximal safe walks of total length Θ(n²) (after the s-t paper's Figure 6)."""
    chain = itertools.pairwise(range(size + 1))
    far_back = ((node + size // 2, node) for node in range(1, size // 2))
    return sw.Graph([*chain, *far_back]), sw.STWalks(0, size)


def many_flowtigs(size):
    """Θ(mn) maximal flowtigs, each of Θ(n) arcs (after the flowtigs paper's Figure 4).

    Each of the size² arcs from C to D carries `size`, which it can spend on the unit arcs that
    join the chain before it, or on those that leave the chain after it.
    """
    total, last = size**3, size - 1
    flow = {("hub", ("a", 0)): total - last, (("b", last), "hub"): total - last}
    for i in range(last):
        flow[("a", i), ("a", i + 1)] = total - last + i
        flow[("b", i), ("b", i + 1)] = total - 1 - i
        flow["hub", ("a", i + 1)] = flow[("b", i), "hub"] = 1
    for i in range(size):
        flow[("a", last), ("c", i)] = flow[("d", i), ("b", 0)] = size**2
        flow.update({(("c", i), ("d", j)): size for j in range(size)})
    return sw.Graph(flow, flow.values()), sw.Flow()


def heavy_ring(size):
    """A ring with a unit loop at each node: its flowtigs go round it about 10**9 / n times."""
    ring = [(node, (node + 1) % size) for node in range(size)]
    loops = [(node, node) for node in range(size)]
    return sw.Graph(ring + loops, [10**9] * size + [1] * size), sw.Flow()


SIZES = {
    long_omnitigs: (20_000, 200_000),
    long_macrotig: (20_000, 200_000),
    many_breakers: (20_000, 200_000),
    long_overlaps: (20_000, 200_000),
    many_flowtigs: (72, 144),
    heavy_ring: (20_000, 200_000),
}


def cost(family, size):
    """The least CPU time of three runs, each on a graph with nothing cached."""
    graph, model = family(size)
    times = []
    for _ in range(3):
        fresh, start = graph.replace(), time.process_time()
        walks = model.maximal_walks(fresh)
        lengths = walks.lengths
        times.append(time.process_time() - start)
    print(
        f"{family.__name__:14} {graph.arc_count:9,} arcs {len(walks):10,} walks "
        f"{int(lengths.sum()):20,} arcs spelled out {min(times):7.3f} s"
    )
    return min(times) / (graph.arc_count + len(walks))


def main():
    for family, sizes in SIZES.items():
        small, large = (cost(family, size) for size in sizes)
        print(f"{'':14} growth of the time for each arc or answer: {large / small:.2f}")


if __name__ == "__main__":
    main()
