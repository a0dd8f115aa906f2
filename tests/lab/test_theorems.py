"""The papers' theorems as rules: right as they stand, and wrong with any clause removed."""

import math

import pytest

import safewalks as sw
from safewalks import rules
from safewalks.lab import bind
from safewalks.lab.theorems import AS_PRINTED, THEOREMS
from tests.lab.mutants import HINTS, REDUNDANT, without_each_clause

MUTANTS = {
    (name, clause): mutant
    for name, claim in THEOREMS.items()
    for clause, mutant in without_each_clause(claim.rule).items()
}


@pytest.mark.parametrize("name", THEOREMS)
def test_theorem_holds(name):
    max_arcs = 2 if name == "st_walks" else 3
    result = THEOREMS[name].search(max_arcs, max_length=3, samples=15, workers=1)
    assert not result, result
    assert result.searched.total["walks"] > 10


@pytest.mark.parametrize(("name", "clause"), [key for key in MUTANTS if key not in REDUNDANT])
def test_removing_a_clause_is_caught(name, clause):
    claim = THEOREMS[name]
    options = {"max_length": 1, "samples": 0, "workers": 1} | HINTS.get((name, clause), {})
    found = claim._replace(rule=MUTANTS[name, clause]).search(7, **options)
    assert found
    truth = found.model.by_definition(found.graph, found.walk)
    assert bool(bind(claim.rule, found.model)(found.graph, found.walk)) == truth


@pytest.mark.parametrize(("name", "clause"), REDUNDANT)
def test_a_redundant_clause_changes_nothing(name, clause):
    claim = THEOREMS[name]._replace(rule=MUTANTS[name, clause])
    assert not claim.search(3, max_length=2, samples=10, workers=1)


@pytest.mark.parametrize(
    ("name", "kind", "arcs", "nodes", "length"),
    [
        ("edge_safe", "incomplete", 3, 2, 3),
        ("extension_as_printed", "unsound", 2, 1, 3),
        ("circular_cover_as_printed", "unsound", 3, 2, 3),
        ("visible_circular_as_printed", "incomplete", 3, 2, 3),
        ("flowtig_as_printed", "unsound", 2, 1, 2),
    ],
)
def test_where_the_papers_need_care(name, kind, arcs, nodes, length):
    found = AS_PRINTED[name].search(4, workers=1)
    size = found.graph.arc_count, found.graph.node_count, len(found.walk)
    assert (found.kind, size) == (kind, (arcs, nodes, length))
    assert found.searched.arcs == arcs - 1
    assert found.model.by_definition(found.graph, found.walk) == (kind == "incomplete")
    assert found.verdict.safe == (kind == "incomplete")


@pytest.mark.parametrize(("k", "walk"), [(math.inf, (2, 0, 2)), (1, None)])
def test_wrapping_matters(k, walk):
    models = sw.Circular(k), sw.Circular(k, wrap=False)
    found = sw.find_counterexample(*models, graphs=["strongly connected", "not a cycle"], workers=1)
    assert [model.by_definition(found.graph, found.walk) for model in models] == [True, False]
    assert walk in (None, found.walk)


@pytest.mark.parametrize(
    ("name", "model", "safe"),
    [
        ("circular_cover_as_printed", sw.Circular(cover=[0, 2]), False),
        ("visible_circular_as_printed", sw.Circular(visible=[0, 2]), True),
    ],
)
def test_the_walk_0_1_0_2(name, model, safe):
    graph, walk = sw.Graph(["uv", "vu", "vu"]), [0, 1, 0, 2]
    assert model.by_definition(graph, walk) == safe
    assert bool(bind(AS_PRINTED[name].rule, model)(graph, walk)) != safe


def test_appendix_g_holds_with_everything_visible():
    assert not AS_PRINTED["visible_circular_as_printed"].search(4, vary=None, samples=0, workers=1)


def test_parallel_arcs_leak_without_loops_too():
    found = AS_PRINTED["flowtig_as_printed"].search(4, graphs="no loops", workers=1)
    assert (found.graph.arc_count, len(set(found.graph.arcs))) == (3, 2)


def test_vocabulary():
    graph = sw.Graph(["uv", "vu", "vu"])
    assert [rules.is_split(graph, arc) for arc in range(3)] == [False, True, True]
    assert [rules.is_join(graph, arc) for arc in range(3)] == [False, True, True]
    with pytest.raises(sw.SafewalksError, match="no arc with id 3"):
        rules.is_split(graph, 3)
    with pytest.raises(sw.SafewalksError, match="holds nodes"):
        rules.visible_arcs(graph, [0], "nodes")
    with pytest.raises(sw.SafewalksError, match="one entry and one exit"):
        rules.within_component(sw.Graph(["uv", "vu", "su", "sv"]), [0], "s", "u")
