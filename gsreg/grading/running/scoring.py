"""Score a notebook, and explain lost points without revealing hidden tests.

Once a hidden test has run, anything that the kernel says may quote its inputs. So the only words
taken from that run are the author's own hints; error messages come from a second run, in a new
kernel, of the visible tests alone.
"""

import ast
import re
from dataclasses import dataclass
from typing import NamedTuple

from nbformat import NotebookNode

from gsreg.grading import GradingError
from gsreg.grading.assignment import Assignment, Problem, grade_id
from gsreg.grading.cells import Cell
from gsreg.grading.running.execution import Run, Runner
from gsreg.grading.running.helpers import guarded
from gsreg.grading.running.restore import Step, altered_cells, restore
from gsreg.grading.running.watchdog import TIMED_OUT
from gsreg.grading.syntax import statements, walk

MAX_MESSAGE_LENGTH = 1000
MOST_NOTES = 5
UNANSWERED = "NotImplementedError"
NOT_ANSWERED = "Not answered: the code still raises NotImplementedError."
IMPOSSIBLE_CREDIT = "The test gave no possible number of points, so it earns none."
CREDIT_DECIMALS = 9  # so that thirty tenths are three points
RESTORED = "Restored changed, copied or missing cells"


class Score(NamedTuple):
    points: float
    why: str


@dataclass
class Outcome:
    scores: dict[str, Score]
    notes: list[str]
    cut_short: bool


def check_solutions(assignment: Assignment, runner: Runner) -> None:
    """Refuse to grade where right answers would fail too, as when a package is missing."""
    cells = assignment.source.cells
    code = [index for index, cell in enumerate(cells) if cell.cell_type == "code"]
    run = runner.run([guarded(cells[index].source, index, assignment) for index in code])
    for problem in assignment.problems:
        if problem.written:
            continue
        position = code.index(problem.index)
        if _points(problem, run, position) < problem.points:
            faults = [run.stopped.get(i) or _describe(run.error(i)) for i in range(position + 1)]
            cause = next(filter(None, faults), "the test's last line gives partial credit")
            advice = " Try a longer --timeout." if cause.startswith(TIMED_OUT) else ""
            raise GradingError(
                f"Nothing was graded: the solutions in {assignment.path} fail {problem.name} "
                f"on this machine ({cause}).{advice}"
            )


def score(cells: list[Cell], assignment: Assignment, runner: Runner) -> Outcome:
    steps = restore(cells, assignment)
    run = runner.run([guarded(*step, assignment) for step in steps])
    positions = {step.place: position for position, step in enumerate(steps)}
    tests = {positions[p.index]: p for p in assignment.problems if not p.written}
    points = {at: _points(problem, run, at) for at, problem in tests.items()}
    failed = [at for at, problem in tests.items() if points[at] < problem.points]

    hints = _hints(assignment)
    why = {at: _explain_without_messages(tests[at], run, at, hints) for at in failed}
    for at in failed:
        if not why[at] and _is_only_unanswered(run, at, _work_before(at, tests)):
            why[at] = NOT_ANSWERED  # which saves the second run
    unexplained = [at for at in failed if not why[at]]
    visible = _run_visible(steps[: max(unexplained, default=-1) + 1], assignment, runner, run)

    faults = {
        at: f"{_label(at, steps, tests, assignment)} {fault}"
        for at, fault in _faults(run, visible, tests).items()
    }
    for at in unexplained:
        work = _work_before(at, tests)
        causes = [faults[i] for i in work if i in faults]
        why[at] = "\n".join([*causes, _explain(visible, at, work)])

    notes = [faults[at] for at in sorted(faults)]
    if len(notes) > MOST_NOTES:
        notes[MOST_NOTES:] = [f"{len(notes) - MOST_NOTES} more cells went wrong."]
    unfinished = len(run.outputs | run.stopped) < len(steps)
    if unfinished:
        notes.append("The notebook ran out of time before its last cells.")
    altered = altered_cells(cells, assignment)
    if altered:
        notes.append(f"{RESTORED}: {', '.join(altered)}.")
    scores = {problem.name: Score(points[at], why.get(at, "")) for at, problem in tests.items()}
    return Outcome(scores, notes, cut_short=unfinished or bool(run.stopped))


def _points(problem: Problem, run: Run, position: int) -> float:
    if position not in run.outputs or run.error(position):
        return 0.0
    credit = _credit(run, position)
    if credit is None or credit == round(problem.points, CREDIT_DECIMALS):
        return problem.points
    return credit if _is_possible(credit, problem) else 0.0


def _credit(run: Run, position: int) -> float | None:
    """What `Keeper.credit` reported. nbgrader reads `np.float64(0.0)` and False as full marks."""
    for output in run.outputs.get(position, []):
        found = re.fullmatch(r"'credit=(.+)'", output.get("data", {}).get("text/plain", ""))
        if found:
            return round(float(found[1]), CREDIT_DECIMALS)
    return None


def _is_possible(credit: float, problem: Problem) -> bool:
    return 0 <= credit <= round(problem.points, CREDIT_DECIMALS)


def _run_visible(steps: list[Step], assignment: Assignment, runner: Runner, first: Run) -> Run:
    handout = assignment.handout.cells
    sources = [
        guarded(
            handout[index].source if index in assignment.read_only else source, index, assignment
        )
        for source, index in steps
    ]
    return runner.run(["" if at in first.stopped else code for at, code in enumerate(sources)])


def _faults(run: Run, visible: Run, tests: dict[int, Problem]) -> dict[int, str]:
    """What went wrong in each cell, other than a wrong or missing answer."""
    faults = {}
    for position in visible.outputs:
        error = visible.error(position)
        ordinary = ("AssertionError", "NameError") if position in tests else ()
        if error and error.ename not in (UNANSWERED, *ordinary):
            faults[position] = "raised " + _describe(error).partition("\n")[0][:200]
    return {position: f"{text.rstrip('.')}." for position, text in (faults | run.stopped).items()}


def _label(at: int, steps: list[Step], tests: dict[int, Problem], assignment: Assignment) -> str:
    place = steps[at].place
    name = "" if place is None else grade_id(assignment.source.cells[place])
    if name:
        return f"Cell {name}"
    following = [tests[position].name for position in sorted(tests) if position > at]
    return f"A cell before {following[0] if following else 'the end'}"


def _work_before(position: int, tests: dict[int, Problem]) -> range:
    """The cells between this test, or the row of tests that it is in, and the test before."""
    while position - 1 in tests:
        position -= 1
    return range(max((at for at in tests if at < position), default=-1) + 1, position)


def _explain_without_messages(problem: Problem, run: Run, position: int, hints: list[str]) -> str:
    if position not in run.outputs:
        reason = run.stopped.get(position, "did not run, because the notebook ran out of time")
        return f"The test {reason}."
    error = run.error(position)
    if not error:
        credit = _credit(run, position) or 0
        if not _is_possible(credit, problem):
            return IMPOSSIBLE_CREDIT
        return "The test gave partial credit." if credit else "The test gave no credit."
    return next((f"A check failed. {hint}" for hint in hints if hint in error.evalue), "")


def _is_only_unanswered(run: Run, position: int, work: range) -> bool:
    """Whether a stub is all that went wrong, up to this test and since the one before."""
    errors = [error.ename for error in map(run.error, work) if error]
    own = run.error(position)
    if not own or any(at in run.stopped for at in work) or set(errors) - {UNANSWERED}:
        return False
    return own.ename == UNANSWERED or (own.ename == "NameError" and bool(errors))


def _explain(visible: Run, position: int, work: range) -> str:
    error = visible.error(position)
    if not error:
        return "A check on other inputs failed."
    errors = filter(None, map(visible.error, [*work, position]))
    if any(earlier.ename == UNANSWERED for earlier in errors):
        return NOT_ANSWERED
    return f"A check that you can run yourself failed. {_describe(error)}"


def _describe(error: NotebookNode | None) -> str:
    if not error:
        return ""
    if error.ename == "StdinNotImplementedError":
        return "an error: input() cannot be used, as nobody is there to type"
    name = error.ename.replace("_IncompleteInputError", "SyntaxError")  # private, from Python 3.13
    text = re.sub(r"\x1b\[[\d;]*m", "", f"{name}: {error.evalue.strip()}")
    text = re.sub(r"\(\d+\.py, (?=line)", "(", text)  # the kernel's file name for a cell
    return text.removesuffix(": ")[:MAX_MESSAGE_LENGTH].encode(errors="replace").decode()


def _hints(assignment: Assignment) -> list[str]:
    """The plain string literals that start with "Hint:", the longest first."""
    hints = set()
    for place in assignment.read_only:
        nodes = list(walk(statements(assignment.source.cells[place].source)))
        fragments = {part for n in nodes if isinstance(n, ast.JoinedStr) for part in n.values}
        constants = [n.value for n in nodes if isinstance(n, ast.Constant) and n not in fragments]
        hints |= {text for text in constants if isinstance(text, str) and text.startswith("Hint:")}
    return sorted(hints, key=len, reverse=True)
