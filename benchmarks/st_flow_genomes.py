"""The s-t and flow models on genome graphs, in passes of networkx's strong components (U).

    python benchmarks/st_flow_genomes.py FOLDER

FOLDER holds NAME.tsv.gz for each name in its expected.json, whose flowtigs must be reproduced.
"""

import argparse
import hashlib
import json
import time
from pathlib import Path

import networkx as nx

import safewalks as sw


def seconds(work, *arguments):
    start = time.process_time()
    work(*arguments)
    return time.process_time() - start


def unit(graph):
    network = nx.MultiDiGraph(graph.arcs)
    return min(seconds(list, nx.strongly_connected_components(network)) for _ in range(2))


def summary(walks):
    text = "".join(" ".join(map(str, walk)) + "\n" for walk in sorted(walks))
    return [len(walks), int(walks.lengths.sum()), hashlib.sha256(text.encode()).hexdigest()[:16]]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    for name, expected in json.loads((folder / "expected.json").read_text()).items():
        graph = sw.read(folder / f"{name}.tsv.gz")
        if (found := summary(sw.Flow().maximal_walks(graph))) != expected["flowtigs"]:
            raise SystemExit(f"{name}: the flowtigs are {found}, not {expected['flowtigs']}.")
        one_pass = unit(graph)
        print(f"{name}: the flowtigs are as expected; U = {one_pass:.3f} s")
        s, t = graph.nodes[0], graph.nodes[graph.node_count // 2]
        for model in sw.Flow(), sw.STWalks(s, t), sw.STWalks(s, t, "nodes"):
            walks = model.maximal_walks(graph)
            listing = seconds(model.maximal_walks, graph.replace())
            walk = walks[int(walks.lengths.argmax())]
            model.check(graph, walk)
            check = seconds(model.check, graph, list(walk))
            print(
                f"  {model.title:52} maximal walks {listing / one_pass:.3f} U, "
                f"check {check / one_pass:.5f} U"
            )


if __name__ == "__main__":
    main()
