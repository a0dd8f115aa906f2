"""A rule with one clause removed: one operand of an `and` or an `or`."""

import ast
import copy
import inspect

# docs/lab.md says why.
REDUNDANT = [
    ("linear_core", "len(walk) == 1"),
    ("circular_cover", "water.bridge_like"),
]


def with_degrees(*degrees):
    """The strongly connected graphs without loops whose nodes have these (in, out) degrees."""

    def has_them(graph):
        return sorted(zip(graph.backward.degrees, graph.forward.degrees, strict=True)) == [*degrees]

    return ["strongly connected", "no loops", has_them]


# These need the largest graphs, so the tests say where to look. The benchmark does not.
HINTS = {
    ("linear_wings", "sw.walk_cover(graph, water.river).size > k"): {
        "vary": None,
        "graphs": with_degrees((1, 1), (1, 3), (2, 2), (3, 1)),
    },
    ("linear_cover", "not induced"): {
        "vary": "cover",
        "graphs": with_degrees((1, 1), (1, 2), (2, 1)),
    },
    ("linear_cover", "sw.walk_cover(graph, river & induced, cover.arcs).size > k"): {
        "vary": "cover",
        "graphs": with_degrees((1, 1), (1, 2), (2, 1)),
    },
}


def without_each_clause(rule):
    """{clause: the rule without it}, for what the rule's last line returns."""
    definition = ast.parse(inspect.getsource(rule)).body[0]
    mutants = {}
    for position, node in enumerate(ast.walk(definition.body[-1])):
        for index, operand in enumerate(node.values if isinstance(node, ast.BoolOp) else []):
            mutated = copy.deepcopy(definition)
            clauses = list(ast.walk(mutated.body[-1]))[position].values
            clauses[index] = ast.copy_location(ast.Constant(isinstance(node.op, ast.And)), operand)
            scope = dict(rule.__globals__)
            exec(compile(ast.Module([mutated], []), "<mutant>", "exec"), scope)
            name = ast.unparse(operand)
            mutants[name + " (again)" * (name in mutants)] = scope[rule.__name__]
    return mutants
