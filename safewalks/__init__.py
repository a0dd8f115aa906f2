"""Safe walks in assembly graphs."""

import importlib
from typing import Any

_HOMES = {
    "errors": "SafewalksError NoSolutionError UndecidedError",
    "graph": "Graph",
    "walk": "Walk",
    "walks": "Walks",
    "part": "Part",
    "models.base": "Model",
    "models.verdict": "Verdict Certificate",
    "models.circular": "Circular",
    "models.linear": "Linear",
    "models.st": "STPaths STTrails STWalks",
    "models.flow": "Flow",
    "structures.heart": "heart univocal_extension",
    "structures.hydrostructure": "hydrostructure",
    "structures.incremental": "incremental_hydrostructure",
    "structures.forbidden": "forbidden_path",
    "structures.compression": "compress constant_degree",
    "structures.macronodes": "macronodes",
    "structures.macrotigs": "microtigs macrotigs",
    "structures.contigs": "unitigs extended_contigs",
    "structures.walk_cover": "walk_cover",
    "structures.certificates": "certificates",
    "structures.reconstruction": "shortest_reconstruction",
    "structures.bridges": "bridges articulation_points",
    "structures.breakers": "trail_breakers walk_breakers",
    "structures.leakage": "leakage excess",
    "structures.decomposition": "decompose",
    "structures.conservation": "nearest_conserved_flow",
    "formats": "read read_all write de_bruijn",
    "generate": "random_graph",
    "gallery": "examples",
    "lab": "find_counterexample",
}


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names.split():
            return getattr(importlib.import_module(f"safewalks.{home}"), name)
    raise AttributeError(name)
