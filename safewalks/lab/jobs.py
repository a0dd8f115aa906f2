"""The unit of work: one graph of the catalogue, or one random graph."""

from __future__ import annotations

import time
from collections import Counter
from typing import NamedTuple

from safewalks.lab.cases import cases_of
from safewalks.lab.question import Question
from safewalks.lab.sampling import SHORT_LENGTH, Dice, random_case, random_walks
from safewalks.lab.shapes import Shape, Tick
from safewalks.lab.trial import Finding, Trial

# A shape, or the number of a random graph.
Job = Shape | int


class Outcome(NamedTuple):
    """All but `seconds` depends only on the question and the job."""

    tally: Counter[str]
    finding: Finding | None
    seconds: float


def examine(question: Question, job: Job, tick: Tick = lambda: None) -> Outcome:
    started, tally = time.perf_counter(), Counter[str]()
    if isinstance(job, int):
        finding = _examine_sample(question, Dice(question.seed, job), tally, tick)
    else:
        finding = _examine_shape(question, job, tally, tick)
    tally["graphs"] = min(tally["cases"], 1)
    return Outcome(tally, finding, time.perf_counter() - started)


def _examine_shape(
    question: Question, shape: Shape, tally: Counter[str], tick: Tick
) -> Finding | None:
    length = question.length_for(len(shape))
    for case in cases_of(question, shape, tick):
        tally["cases"] += 1
        if finding := Trial(question, case, tally, tick).run(length):
            return finding
    return None


def _examine_sample(
    question: Question, dice: Dice, tally: Counter[str], tick: Tick
) -> Finding | None:
    if (case := random_case(question, dice, tick)) is None:
        return None
    tally["cases"] += 1
    trial = Trial(question, case, tally, tick)
    return trial.run(SHORT_LENGTH, random_walks(trial.terrain, dice))
