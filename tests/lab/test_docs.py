import re
from pathlib import Path

import safeviz
import safewalks as sw
from safewalks import rules

PAGE = (Path(__file__).parents[2] / "docs" / "lab.md").read_text(encoding="utf-8")


def test_the_examples_run():
    blocks = re.findall(r"```python\n(.*?)```", PAGE, flags=re.DOTALL)
    assert all("assert" in block for block in blocks)
    exec("\n".join(blocks), {})


def test_the_vocabulary_is_listed():
    assert [name for name in rules.__all__ if f"`{name}`" not in PAGE] == []


def test_a_result_opens_in_the_explorer():
    found = sw.find_counterexample(lambda graph, walk, s: s in walk.nodes, sw.Linear, workers=1)
    app = safeviz.explore(found)
    assert (app.graph, tuple(app.walk), app.model) == (found.graph, found.walk, found.model)
