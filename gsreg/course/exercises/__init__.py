"""check, hint and solution. Each lesson's exercises are in a module of their own."""

import importlib
import re
from dataclasses import dataclass
from html import escape
from typing import Any

import numpy as np
from IPython.display import Markdown

from gsreg.course.exercises.judging import EXERCISES, Exercise, NotAttempted, Wrong, require_attempt

LESSONS = range(10)


@dataclass(repr=False)
class Verdict:
    """The outcome of a check. It is true when the answer is right."""

    exercise: str
    status: str  # "correct", "wrong" or "not attempted"
    message: str

    def __bool__(self) -> bool:
        return self.status == "correct"

    def __repr__(self) -> str:
        mark = {"correct": "✓", "wrong": "✗"}.get(self.status, "○")
        return f"{mark} Exercise {self.exercise}: {self.message}"

    def _repr_html_(self) -> str:
        colour = {"correct": "#009E73", "wrong": "#D55E00"}.get(self.status, "#999999")
        style = f"border-left: 4px solid {colour}; padding: 4px 10px"
        return f'<div style="{style}">{escape(repr(self))}</div>'


def check(exercise: str, answer: Any) -> Verdict:
    """Judge an answer by what it means, and say what is wrong with a wrong one."""
    found = find(exercise)
    try:
        require_attempt(answer)
        found.judge(answer, np.random.default_rng())
    except NotAttempted:
        return Verdict(found.id, "not attempted", "not attempted yet.")
    except Wrong as fault:
        return Verdict(found.id, "wrong", f'not yet. {fault} For a nudge, run hint("{found.id}").')
    return Verdict(found.id, "correct", f"correct. {found.moral}")


def hint(exercise: str) -> Markdown:
    """A nudge that leaves the work to you."""
    found = find(exercise)
    return Markdown(f"**Hint for {found.id}.** {found.hint}")


def solution(exercise: str) -> Markdown:
    """A worked answer."""
    found = find(exercise)
    code = f"```python\n{found.solution}\n```"
    return Markdown(f"**Solution to {found.id}.**\n\n{code}\n\n{found.moral}")


def find(exercise: str) -> Exercise:
    """The exercise with this id, such as "3.2"."""
    exercise = str(exercise).strip()
    match = re.match(r"(\d+)\.", exercise)
    for lesson in [int(match[1])] if match and int(match[1]) in LESSONS else LESSONS:
        importlib.import_module(f"{__name__}.lesson{lesson:02}")
    if exercise not in EXERCISES:
        near = [id for id in sorted(EXERCISES) if id[:2] == exercise[:2]] or sorted(EXERCISES)
        raise ValueError(f"There is no exercise {exercise!r}. Did you mean one of {near}?")
    return EXERCISES[exercise]
